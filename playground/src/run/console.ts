// The `console` of a running program. It prints as Node's does, and draws graphs.
import { originOf } from "state.macro/debug";
import * as graph from "state.macro/graph";
import { type Message, MOST_DRAWN_VALUES, type Place } from "./messages.ts";
import { placesOf, show } from "./show.ts";

const isDrawable = (value: unknown): value is graph.Graph =>
  value instanceof graph.Graph && Array.from(value.values()).length <= MOST_DRAWN_VALUES;

export function replaceConsole(send: (message: Message) => void): void {
  let indent = "";
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();

  const write = (kind: "log" | "warn" | "error" | "trace", text: string, places: Place[]) =>
    send({ kind, text: indent + text.replaceAll("\n", `\n${indent}`), places });

  const printer =
    (kind: "log" | "warn" | "error") =>
    (...values: unknown[]) => {
      const [graphs, rest] = [values.filter(isDrawable), values.filter((v) => !isDrawable(v))];
      const error =
        rest.find((value) => value instanceof Error) ?? rest.map(originOf).find(Boolean);
      if (rest.length > 0 || graphs.length === 0) write(kind, show(...rest), placesOf(error));
      for (const drawn of graphs) send({ kind: "graph", text: graph.toDot(drawn) });
    };
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];

  function group(...values: unknown[]): void {
    if (values.length > 0) log(...values);
    indent += "  ";
  }

  function timeLog(label = "default", ...values: unknown[]): void {
    const start = timers.get(label);
    if (start === undefined) warn("No timer is named %s.", label);
    else log("%s: %s ms", label, (performance.now() - start).toFixed(1), ...values);
  }

  Object.assign(console, {
    ...{ log, info: log, debug: log, dirxml: log, warn, error },
    dir: (value) => log(value),
    table: (rows) => log(rows),
    assert: (holds, ...values) => void (holds || error("Assertion failed", ...values)),
    clear: () => send({ kind: "clear" }),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log("%s: %d", label, counts.get(label));
    },
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void timers.set(label, performance.now()),
    timeLog,
    timeEnd(label = "default") {
      timeLog(label);
      timers.delete(label);
    },
    trace(...values) {
      const text = values.length > 0 ? `Trace: ${show(...values)}` : "Trace";
      write("trace", text, placesOf(new Error()));
    },
  } satisfies Partial<Console>);
}
