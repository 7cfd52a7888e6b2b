// The worker that runs the user's program, inside the sandbox.
import * as debug from "state.macro/debug";
import * as graph from "state.macro/graph";
import * as runtime from "state.macro/runtime";
import * as v1 from "state.macro/runtime/v1";
import { replaceConsole } from "./console.ts";
import { type Message, MOST_MESSAGES } from "./messages.ts";
import { placesOf, show } from "./show.ts";
import { trackTimers } from "./timers.ts";

const MODULES = new Map<string, unknown>([
  ["state.macro/debug", debug],
  ["state.macro/graph", graph],
  ["state.macro/runtime", runtime],
  ["state.macro/runtime/v1", v1],
]);

function load(name: string): unknown {
  if (MODULES.has(name)) return MODULES.get(name);
  throw new Error(
    `The playground has no "${name}". It has state.macro, state.macro/runtime, state.macro/debug and state.macro/graph.`,
  );
}

async function run(code: string, port: MessagePort): Promise<void> {
  let sent = 0;
  // One more than the page shows, so that it knows of the rest. A flood would freeze it.
  const send = (message: Message) => void (sent++ <= MOST_MESSAGES && port.postMessage(message));
  const fail = (thrown: unknown) =>
    port.postMessage({
      kind: "thrown",
      text: show(thrown),
      places: placesOf(thrown),
    } satisfies Message);
  addEventListener("error", (event) => (event.preventDefault(), fail(event.error)));
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), fail(event.reason)));
  replaceConsole(send);
  debug.enableDebugging();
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
