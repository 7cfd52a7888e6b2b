// The blocks of a deep kit. They count their depth, and past a limit leave the call stack.
import { type Callable, rename } from "../../checks.js";
import { located } from "../../debugging.js";
import { driveOnHeap, type Resume } from "../engine/driver.js";
import { Generating, isGenerator } from "../engine/generator.js";
import type { Run } from "../engine/run.js";
import { type Body, type Call, type Show, type Step, stepOf } from "../engine/step.js";
import { CallWithAny } from "../steps/call.js";
import { baseFor, defineBlock } from "./block.js";

/** A deep block as a step. On the heap it stays there, where a bare call would start a new driver. */
export class DeepCall implements Step {
  declare readonly call: Call;

  constructor(call: Call) {
    this.call = call;
  }

  start(run: Run): unknown {
    run.pause.isAllowed = run.isDeep();
    try {
      return this.call.start(run);
    } finally {
      run.pause.isAllowed = false;
    }
  }

  print(show: Show): string {
    return this.call.print(show);
  }
}

const resumeTwin: Resume<Generator> = (run, value, twin) => follow(run, twin, twin.next(value));
const throwInTwin: Resume<Generator> = (run, thrown, twin) => follow(run, twin, twin.throw(thrown));

function follow(run: Run, twin: Generator, { done, value }: IteratorResult<unknown>): unknown {
  if (done) return value;
  try {
    run.postpone(isGenerator(value) ? new Generating(value) : stepOf("$", run.base, value));
  } catch (refusal) {
    return throwInTwin(run, refusal, twin);
  }
  return run.later(resumeTwin, twin, undefined, throwInTwin);
}

/** Runs a block's twin: its body as a generator, with `yield action` for each bind. */
export function runTwin(run: Run, twin: Generator): unknown {
  if (run.pause.isAllowed) {
    run.pause.isAllowed = false;
    return resumeTwin(run, undefined, twin);
  }
  return driveOnHeap(run, new CallWithAny(() => resumeTwin(run, undefined, twin)));
}

export function defineDeepBlock(family: unknown, body: Body, name?: string): Callable {
  return defineBlock(baseFor(family, false, name), body, name, (call) =>
    located(new DeepCall(call)),
  );
}

/** An async body is on the call stack only until it first waits, so waiting is all it takes. */
export function defineDeepAsyncBlock(family: unknown, fast: Body, name?: string): Callable {
  const base = baseFor(family, true, name);
  rename(fast as Callable, name);
  const body: Body = function (run, ...args) {
    if (run.isDeep()) return afterPause(run, fast.bind(this, run, ...args));
    run.depth++;
    try {
      return this === undefined ? fast(run, ...args) : fast.call(this, run, ...args);
    } finally {
      run.depth--;
    }
  };
  return defineBlock(base, body, fast.name || "block");
}

async function afterPause(run: Run, start: () => unknown): Promise<unknown> {
  await undefined;
  run.depth = 0;
  return await start();
}
