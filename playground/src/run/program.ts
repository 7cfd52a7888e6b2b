// The worker that runs the user's program, inside the sandbox.
import { formatWithOptions } from "node-inspect-extracted";
import * as graph from "state.macro/graph";
import * as runtime from "state.macro/runtime";
import * as v1 from "state.macro/runtime/v1";
import { LONGEST_TEXT, type Message, MOST_DRAWN_VALUES, MOST_MESSAGES } from "./messages.ts";
import { trackTimers } from "./timers.ts";

type Send = (message: Message) => void;

const MODULES = new Map<string, unknown>([
  ["state.macro/graph", graph],
  ["state.macro/runtime", runtime],
  ["state.macro/runtime/v1", v1],
]);

function load(name: string): unknown {
  if (MODULES.has(name)) return MODULES.get(name);
  throw new Error(
    `The playground has no "${name}". It has state.macro, state.macro/runtime and state.macro/graph.`,
  );
}

function show(...values: unknown[]): string {
  const text = formatWithOptions({ depth: 6, breakLength: 100 }, ...values);
  if (text.length <= LONGEST_TEXT) return text;
  return `${text.slice(0, LONGEST_TEXT)}… ${text.length - LONGEST_TEXT} more characters`;
}

const isDrawable = (value: unknown): value is graph.Graph =>
  value instanceof graph.Graph && Array.from(value.values()).length <= MOST_DRAWN_VALUES;

function replaceConsole(send: Send): void {
  const printer =
    (kind: "log" | "warn" | "error") =>
    (...values: unknown[]) => {
      const [graphs, rest] = [values.filter(isDrawable), values.filter((v) => !isDrawable(v))];
      if (rest.length > 0 || graphs.length === 0) send({ kind, text: show(...rest) });
      for (const drawn of graphs) send({ kind: "graph", text: graph.toDot(drawn) });
    };
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];
  const assert = (holds: unknown, ...values: unknown[]) =>
    void (holds || error("Assertion failed", ...values));
  Object.assign(console, { log, info: log, debug: log, dir: log, table: log, warn, error, assert });
}

function thrownMessage(thrown: unknown): Message {
  if (!(thrown instanceof Error)) return { kind: "thrown", text: show(thrown), places: [] };
  const frames = String(thrown.stack).matchAll(/program\.js:(\d+):(\d+)/g);
  const places = Array.from(frames, (frame) => ({ line: +frame[1]!, column: +frame[2]! - 1 }));
  return { kind: "thrown", text: show(String(thrown)), places };
}

async function run(code: string, port: MessagePort): Promise<void> {
  let sent = 0;
  // One more than the page shows, so that it knows of the rest. A flood would freeze it.
  const send: Send = (message) => void (sent++ <= MOST_MESSAGES && port.postMessage(message));
  const fail = (thrown: unknown) => port.postMessage(thrownMessage(thrown));
  addEventListener("error", (event) => (event.preventDefault(), fail(event.error)));
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), fail(event.reason)));
  replaceConsole(send);
  const timersEnded = trackTimers();

  const start = performance.now();
  try {
    // The wrapper shares the first line with "use strict", so no place of the user's moves.
    const main = (0, eval)(`(async (require, exports) => {${code}\n})\n//# sourceURL=program.js`);
    await main(load, {});
    const end = await timersEnded();
    port.postMessage({ kind: "done", milliseconds: end - start } satisfies Message);
  } catch (thrown) {
    fail(thrown);
  }
}

addEventListener("message", ({ data, ports }) => void run(data, ports[0]!), { once: true });
