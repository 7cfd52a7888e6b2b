// The steps that see an exception or a cancellation.
import { type Callable, isThenable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Ending, Run } from "../engine/run.js";
import type { Scope } from "../engine/scope.js";
import { isCleanupAction, type Show, type Step, stepOf } from "../engine/step.js";

/** Over an async base, a step is not over until a value that is a promise has settled. */
const covering = (run: Run, step: Step): Step => (run.base.async ? new Settled(step) : step);

/** Waits for a value that is a promise, and then gives that promise still. */
export class Settled implements Step {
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
  if (run.isCancelled()) throw thrown;
  run.state = start;
  return run.enter(stepOf("catchThrown's callback", run.base, handler(thrown)));
};

/** Makes the step of a clean-up that is told how the action ended. */
type Release = (exit: unknown) => Step;

export class Ensuring implements Step {
  constructor(
    private readonly inner: Step,
    private readonly cleanup: Step | Release,
  ) {}

  start(run: Run): unknown {
    return run.guard(covering(run, this.inner), afterEnd, afterThrow, this.cleanup, undefined);
  }

  print(show: Show): string {
    const { inner, cleanup } = this;
    return show.method(inner, typeof cleanup === "function" ? "onExit" : "ensuring", cleanup);
  }
}

const afterEnd: Resume<Step | Release> = (run, value, cleanup) =>
  cleanUp(run, cleanup, run.setAside(), value);

const afterThrow: Resume<Step | Release> = (run, thrown, cleanup) =>
  cleanUp(run, cleanup, run.setAsideThrown(thrown), undefined);

function cleanUp(run: Run, cleanup: Step | Release, ending: Ending, value: unknown): unknown {
  const step = typeof cleanup === "function" ? cleanup(run.exitOf(ending, value)) : cleanup;
  return run.guard(covering(run, step), afterCleanup, cleanupThrew, ending, value);
}

const afterCleanup: Resume<Ending, unknown> = (run, _result, ending, value) => {
  run.takeUp(ending);
  return value;
};

const cleanupThrew: Resume<Ending, unknown> = (run, thrown, ending) => {
  throw run.cleanUpThrew(ending, thrown);
};

/** A clean-up that is a function. It gives an action or nothing, and may be async if the base is. */
export class CleanupFunction implements Step {
  constructor(
    private readonly operation: string,
    private readonly cleanup: Callable,
    private readonly args: readonly unknown[] = [],
  ) {}

  start(run: Run): unknown {
    const { operation, cleanup, args } = this;
    if (!run.base.async) return runCleanupResult(run, cleanup(...args), operation);
    run.wait(cleanup(...args));
    return run.later(runCleanupResult, operation);
  }

  print(): string {
    return this.cleanup.name || "fn";
  }
}

const runCleanupResult: Resume<string> = (run, result, operation) =>
  isCleanupAction(result)
    ? run.enter(stepOf(`${operation}'s callback`, run.base, result))
    : undefined;

/** A step that a cancellation can keep from starting, but cannot end. */
export class Uninterruptible implements Step {
  constructor(private readonly inner: Step) {}

  start(run: Run): unknown {
    const { scope } = run;
    if (scope === undefined || scope.cancellation) return run.enter(this.inner);
    // Nothing within it gives way to timers, so a loop of these must do so here.
    if (run.mustNotStart(this)) return undefined;
    run.scope = undefined;
    return run.guard(covering(run, this.inner), restore, restoreAndThrow, scope, undefined);
  }

  print(show: Show): string {
    return show.method(this.inner, "uninterruptible");
  }
}

const restore: Resume<Scope> = (run, value, scope) => {
  run.scope = scope;
  return value;
};

const restoreAndThrow: Resume<Scope> = (run, thrown, scope) => {
  throw restore(run, thrown, scope);
};
