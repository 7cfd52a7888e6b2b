// The steps that see an exception.
import { type Callable, isThenable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Ending, Run } from "../engine/run.js";
import { isCleanupAction, type Show, type Step, stepOf } from "../engine/step.js";

/** Over an async base, a step is not over until a value that is a promise has settled. */
const covering = (run: Run, step: Step): Step => (run.base.async ? new Settled(step) : step);

/** Waits for a value that is a promise, and then gives that promise still. */
class Settled implements Step {
  constructor(private readonly inner: Step) {}

  start(run: Run): unknown {
    const value = run.enter(this.inner);
    return run.paused ? run.later(settle, undefined) : settle(run, value);
  }

  print(show: Show): string {
    return this.inner.print(show);
  }
}

const settle: Resume = (run, value) => {
  if (run.failed || !isThenable(value) || run.pause.settled?.[0] === value) return value;
  const promise = Promise.resolve(value);
  run.wait(promise);
  return run.later(giveSettled, value, promise);
};

const giveSettled: Resume<unknown, Promise<unknown>> = (run, _result, value, promise) => {
  run.pause.settled = [value, promise];
  return value;
};

const keepValue: Resume<unknown, unknown> = (_run, value) => value;

export class CatchThrown implements Step {
  constructor(
    private readonly inner: Step,
    private readonly handler: Callable,
  ) {}

  start(run: Run): unknown {
    return run.guard(covering(run, this.inner), keepValue, caught, this.handler, run.state);
  }

  print(show: Show): string {
    return show.method(this.inner, "catchThrown", this.handler);
  }
}

const caught: Resume<Callable, unknown> = (run, thrown, handler, start) => {
  if (run.isStopped()) throw thrown;
  run.state = start;
  return run.enter(stepOf("catchThrown's callback", run.base, handler(thrown)));
};

export class Ensuring implements Step {
  constructor(
    private readonly inner: Step,
    private readonly cleanup: Step,
  ) {}

  start(run: Run): unknown {
    return run.guard(covering(run, this.inner), afterEnd, afterThrow, this.cleanup, undefined);
  }

  print(show: Show): string {
    return show.method(this.inner, "ensuring", this.cleanup);
  }
}

const afterEnd: Resume<Step> = (run, value, cleanup) =>
  run.guard(covering(run, cleanup), afterCleanup, cleanupThrew, run.setAside(), value);

const afterThrow: Resume<Step> = (run, thrown, cleanup) =>
  run.guard(
    covering(run, cleanup),
    afterCleanup,
    cleanupThrew,
    run.setAsideThrown(thrown),
    undefined,
  );

const afterCleanup: Resume<Ending, unknown> = (run, _result, ending, value) => {
  run.takeUp(ending);
  return value;
};

const cleanupThrew: Resume<Ending, unknown> = (run, thrown, ending) => {
  run.scope = ending.scope;
  throw thrown;
};

/** A clean-up that is a function. It gives an action or nothing, and may be async if the base is. */
export class CleanupFunction implements Step {
  constructor(private readonly cleanup: Callable) {}

  start(run: Run): unknown {
    const { cleanup } = this;
    if (!run.base.async) return runCleanupResult(run, cleanup());
    run.wait(cleanup());
    return run.later(runCleanupResult, undefined);
  }

  print(): string {
    return this.cleanup.name || "fn";
  }
}

const runCleanupResult: Resume = (run, result) =>
  isCleanupAction(result) ? run.enter(stepOf("ensuring's callback", run.base, result)) : undefined;
