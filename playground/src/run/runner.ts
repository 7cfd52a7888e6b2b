// One run at a time: expand, compile, run, and show what happens.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { find, prose } from "../page/dom.ts";
import { clearOutput, draw, print, type SourceLink } from "../page/output.ts";
import type { Problem } from "../problem.ts";
import type { Trace } from "../workers/expander.ts";
import { expander, typescript, withClearerSyntaxErrors } from "../workers/index.ts";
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
function originOf(place: Place, map: TraceMap, code: string, traces: readonly Trace[]) {
  const { line, column } = originalPositionFor(map, place);
  if (line === null) return;
  const lineStart = code.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  return traces.findLast(({ from }) => from <= lineStart + column)?.origin;
}

/** Runs `source`. `linkTo` makes the link that an error shows to an offset in it. */
export async function run(source: string, linkTo: (offset: number) => SourceLink): Promise<void> {
  current.abort();
  const thisRun = (current = new AbortController());
  clearOutput();
  setStatus("Starting…", { running: true });
  await compileAndRun(source, linkTo, thisRun).catch((error: Error) => {
    if (thisRun.signal.aborted) return;
    print("error", prose(error.message));
    stop("Not run");
  });
}

async function compileAndRun(
  source: string,
  linkTo: (offset: number) => SourceLink,
  thisRun: AbortController,
): Promise<void> {
  const { signal } = thisRun;
  function refuse(problems: readonly Problem[]): void {
    if (signal.aborted) return;
    const errors = problems.filter(({ severity }) => severity === "error");
    for (const { message, from } of errors) print("error", prose(message), [linkTo(from)]);
    stop("Not run: the source has errors");
  }

  const expansion = await expander.expand(source);
  const { result } = expansion;
  if (!result) return refuse(await withClearerSyntaxErrors(source, expansion));

  const compiled = await typescript.compile(result.code);
  if ("problem" in compiled) {
    const { problem } = compiled;
    const from = result.traces.findLast((trace) => trace.from <= problem.from)?.origin ?? 0;
    const inSource = await typescript.checkSyntax(source);
    return refuse(inSource.length > 0 ? inSource : [{ ...problem, from }]);
  }
  if (signal.aborted) return;

  const map = new TraceMap(compiled.map);
  const linksTo = (places: readonly Place[]): SourceLink[] =>
    places.flatMap((place) => originOf(place, map, result.code, result.traces) ?? []).map(linkTo);

  let shown = 0;
  const receive = (message: Message): void => {
    if (message.kind === "done") {
      if (shown === 0) print("note", ["The program printed nothing. Use console.log."]);
      setStatus(`Finished in ${Math.ceil(message.milliseconds)} ms`);
      setTimeout(() => thisRun.abort(), LINGER_MS);
    } else if (message.kind === "thrown") {
      print("error", prose(`Uncaught ${message.text}`), linksTo(message.places).slice(0, 1));
      stop("Ended with an error");
    } else if (++shown <= MOST_MESSAGES) {
      if (message.kind === "graph") void draw(message.text);
      else if (message.kind === "clear") clearOutput();
      else if (message.kind === "trace") print("log", [message.text], linksTo(message.places));
      else print(message.kind, [message.text], linksTo(message.places).slice(0, 1));
    } else if (shown === MOST_MESSAGES + 1) {
      print("note", [`Only the first ${MOST_MESSAGES} messages are shown.`]);
    }
  };
  setStatus("Running…", { running: true });
  await runInSandbox(compiled.code, receive, signal);
}
