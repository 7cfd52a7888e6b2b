// Takes over when a run pauses, and works through the frames that its steps left on the heap.
import type { Frame } from "./pause.js";
import type { Run } from "./run.js";
import type { Call, Step } from "./step.js";

/** The rest of a step, given the value of the step within it and what it kept. It may pause again. */
export type Resume<A = void, B = void> = (run: Run, value: unknown, a: A, b: B) => unknown;

class Driver {
  /** The latest value, or the exception if `threw`. */
  value: unknown;
  threw = false;
  /** How deep the call stack is where the driver stands. */
  depth: number;
  private top: Frame | undefined;

  constructor(readonly run: Run) {
    this.depth = run.depth;
  }

  /**
   * Goes on until all is done, or the run is left paused to wait for a promise. With
   * `leavesCalls` it also stops at a call, and gives that for the caller to make.
   */
  proceed(leavesCalls: boolean): Call | undefined {
    const { run } = this;
    while (run.paused || this.top) {
      try {
        if (run.paused) {
          const step = this.takeFrames();
          if (!step || (leavesCalls && "body" in step)) return step as Call | undefined;
          this.value = step.start(run);
        } else {
          const frame = this.top!;
          const next = this.threw ? frame.rescue : frame.resume;
          this.top = frame.outer;
          if (!next) continue;
          this.threw = false;
          this.value = next(run, this.value, frame.a, frame.b);
        }
      } catch (thrown) {
        this.noteException(thrown);
      }
    }
    if (this.threw) throw this.value;
  }

  /** What the paused run waits for. */
  takeAwaited(): unknown {
    const { run } = this;
    const { awaited } = run.pause;
    run.paused = false;
    run.pause.awaited = undefined;
    return awaited;
  }

  /** Goes on after a wait, on a call stack that is a new one. */
  wake(): void {
    this.run.depth = this.depth = 0;
    this.proceed(false);
  }

  noteException(thrown: unknown): void {
    this.run.noteException(this.depth);
    this.threw = true;
    this.value = thrown;
  }

  /** Gives the step to start, if there is one, and then ends the pause. */
  private takeFrames(): Step | undefined {
    const { run } = this;
    const { pause } = run;
    const { postponed, outermost } = pause;
    if (outermost) {
      outermost.outer = this.top;
      this.top = pause.innermost;
    }
    pause.clear();
    run.paused = !postponed;
    return postponed;
  }
}

/** A block, its bind and this driver take about as much stack as three steps do. */
const BIND_DEPTH = 3;

/** Runs a step to its end over a synchronous base, by plain calls for as long as they will do. */
export function drive(run: Run, step: Step): unknown {
  let { depth } = run;
  run.depth += BIND_DEPTH;
  try {
    let value = step.start(run);
    if (run.paused) value = driveOnHeap(run);
    run.depth = depth;
    depth = -1;
    return value;
  } finally {
    // Not a `catch`, since Node reports an uncaught exception at the line of its last `throw`.
    if (depth >= 0) run.noteException(depth);
  }
}

/**
 * Runs `step`, or what is left of a paused run. Blocks that recurse through combinators have this
 * one frame between them, so it calls their bodies itself and keeps as few variables as it can.
 */
export function driveOnHeap(run: Run, step?: Step): unknown {
  const driver = new Driver(run);
  if (step) run.postpone(step);
  while ((step = driver.proceed(run.isDeep() && run.scope === undefined))) {
    try {
      driver.value = (step as Call).bound(run)();
    } catch (thrown) {
      driver.noteException(thrown);
    }
  }
  return driver.value;
}

/** Sees how a step ended, before a promise can flatten its value. */
export type Finish<Result> = (run: Run, value: unknown) => Result;

/** Runs a step over an async base. It gives a promise only if it must wait, and may throw at once. */
export function driveAsync<Result>(
  run: Run,
  step: Step,
  finish: Finish<Result>,
): Result | Promise<Result> {
  const driver = new Driver(run);
  run.postpone(step);
  driver.proceed(false);
  return run.paused ? keepWaiting(driver, finish) : finish(run, driver.value);
}

async function keepWaiting<Result>(driver: Driver, finish: Finish<Result>): Promise<Result> {
  const { run } = driver;
  while (run.paused) {
    try {
      driver.value = await driver.takeAwaited();
    } catch (thrown) {
      driver.noteException(thrown);
    }
    driver.wake();
  }
  return finish(run, driver.value);
}

/** As `driveAsync`, but it reports how the step ended the moment that it does, and never throws. */
export function driveBranch(
  run: Run,
  step: Step,
  onEnd: (threw: boolean, value: unknown) => void,
): void {
  const isTooDeep = ++run.depth > 1 && run.isDeep();
  const driver = new Driver(run);

  function advance(hasWaited: boolean): void {
    try {
      if (hasWaited) driver.wake();
      else driver.proceed(false);
    } catch (thrown) {
      return onEnd(true, thrown);
    }
    if (!run.paused) return onEnd(false, driver.value);
    Promise.resolve(driver.takeAwaited()).then(onValue, onException);
  }

  function onValue(value: unknown): void {
    driver.value = value;
    advance(true);
  }

  function onException(thrown: unknown): void {
    driver.noteException(thrown);
    advance(true);
  }

  run.postpone(step);
  if (isTooDeep) void Promise.resolve().then(onValue);
  else advance(false);
}
