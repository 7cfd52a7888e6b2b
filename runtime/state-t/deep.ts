// The blocks of a deep kit. They count their depth, and past a limit leave the call stack.
import { type Callable, rename } from "../checks.js";
import { baseFor, defineBlock, mayReadThis } from "./block.js";
import type { Resume } from "./driver.js";
import type { Run } from "./run.js";
import { type Body, type Show, type Step, stepOf } from "./step.js";
import { Call } from "./steps/call.js";
import { Generating, isGenerator } from "./steps/generator.js";

/** The same body as a generator: it has `yield action` in place of `run.bind(action)`. */
export type Twin = (this: unknown, run: Run, ...args: unknown[]) => Generator;

/** A deep block as a step. On the heap it stays there, where its body would start a new driver. */
class DeepCall implements Step {
  constructor(
    private readonly call: Call,
    private readonly twin: Twin,
  ) {}

  start(run: Run): unknown {
    const { call, twin } = this;
    if (!run.isDeep()) return call.start(run);
    return resumeTwin(run, undefined, twin.call(call.self, run, ...call.args));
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

export function defineDeepBlock(family: unknown, fast: Body, twin: Twin, name?: string): Callable {
  const base = baseFor(family, false, name);
  const method = mayReadThis(base, fast);
  rename(fast as Callable, name);
  rename(twin as Callable, name);
  const onHeap = (call: Call): Step => new DeepCall(call, twin);
  const body: Body = function (run, ...args) {
    if (run.isDeep()) return run.bind({ base, step: onHeap(new Call(body, args, this)) });
    run.depth++;
    try {
      // V8 does not inline through `call`.
      return method ? fast.call(this, run, ...args) : fast(run, ...args);
    } finally {
      run.depth--;
    }
  };
  return defineBlock(base, body, fast.name || "block", method, onHeap);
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
