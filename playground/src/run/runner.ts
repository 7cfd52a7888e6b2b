// One run at a time: expand, compile, run, and show what happens.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { find } from "../page/dom.ts";
import { clearOutput, draw, print, type SourceLink } from "../page/output.ts";
import type { Trace } from "../workers/expander.ts";
import { expander, typescript } from "../workers/index.ts";
import { type Message, MOST_MESSAGES, type Place } from "./messages.ts";
import { runInSandbox } from "./sandbox.ts";

/** Work that is neither awaited nor a timer has this long to print, after a program ends. */
const LINGER_MS = 2000;

const status = find("#run-status");
const stopButton = find<HTMLButtonElement>("#stop");
let current = new AbortController();

function setStatus(text: string, { running = false } = {}): void {
  status.textContent = text;
  if (!running && document.activeElement === stopButton) find("#run").focus();
  stopButton.disabled = !running;
}

/** Ends the run, if there is one, and says why. */
export function stop(reason: string): void {
  current.abort();
  setStatus(reason);
}

/** Follows a place in the compiled code back through both steps, to an offset in the source. */
function originOf(place: Place, map: string, code: string, traces: readonly Trace[]) {
  const { line, column } = originalPositionFor(new TraceMap(map), place);
  if (line === null) return;
  const lineStart = code.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  return traces.findLast(({ from }) => from <= lineStart + column)?.origin;
}

/** Runs `source`. `linkTo` makes the link that an error shows to an offset in it. */
export async function run(source: string, linkTo: (offset: number) => SourceLink): Promise<void> {
  current.abort();
  const thisRun = (current = new AbortController());
  const { signal } = thisRun;
  clearOutput();
  setStatus("Starting…", { running: true });

  const { result, problems } = await expander.expand(source);
  if (signal.aborted) return;
  if (!result) {
    const errors = problems.filter(({ severity }) => severity === "error");
    for (const { message, from } of errors) print("error", message, linkTo(from));
    return stop("Not run: the source has errors");
  }

  const compiled = await typescript.compile(result.code);
  if (signal.aborted) return;
  if ("problem" in compiled) {
    const { message, from } = compiled.problem;
    const origin = result.traces.findLast((trace) => trace.from <= from)?.origin ?? 0;
    print("error", message, linkTo(origin));
    return stop("Not run: the source has errors");
  }

  let shown = 0;
  const receive = (message: Message): void => {
    if (message.kind === "done") {
      if (shown === 0) print("note", "The program printed nothing. Use console.log.");
      setStatus(`Finished in ${Math.ceil(message.milliseconds)} ms`);
      setTimeout(() => thisRun.abort(), LINGER_MS);
    } else if (message.kind === "thrown") {
      const origin = message.places
        .map((place) => originOf(place, compiled.map, result.code, result.traces))
        .find((offset) => offset !== undefined);
      print("error", `Uncaught ${message.text}`, origin === undefined ? origin : linkTo(origin));
      stop("Ended with an error");
    } else if (++shown <= MOST_MESSAGES) {
      if (message.kind === "graph") void draw(message.text);
      else print(message.kind, message.text);
    } else if (shown === MOST_MESSAGES + 1) {
      print("note", `Only the first ${MOST_MESSAGES} messages are shown.`);
    }
  };
  setStatus("Running…", { running: true });
  await runInSandbox(compiled.code, receive, signal);
}
