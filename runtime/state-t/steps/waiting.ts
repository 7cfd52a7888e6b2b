// The steps that a cancellation ends at once.
import type { Callable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Run } from "../engine/run.js";
import type { Cancellation, Wait } from "../engine/scope.js";
import type { Show, Step } from "../engine/step.js";

/** Waits for `promise`, or else for a cancellation, which calls `abandon` and ends the step. */
function waitUnlessCancelled(
  run: Run,
  promise: Promise<unknown>,
  abandon: (cancellation: Cancellation) => void,
): void {
  const { scope } = run;
  if (!scope) return run.wait(promise);
  const ended = new Promise((resolve, reject) => {
    const wait: Wait = {
      interrupt(cancellation) {
        // One microtask later, so that a promise which has already settled still gives its value.
        void Promise.resolve(cancellation).then(resolve);
        abandon(cancellation);
      },
    };
    const settle = (how: Callable) => (result: unknown) => {
      if (scope.wait === wait) scope.wait = undefined;
      how(result);
    };
    promise.then(settle(resolve), settle(reject));
    scope.wait = wait;
    // The function that made the promise may itself have cancelled the run.
    if (scope.cancellation) wait.interrupt(scope.cancellation);
  });
  run.wait(ended);
  run.later(unlessCancelled, undefined);
}

const unlessCancelled: Resume = (run, value) =>
  value !== undefined && value === run.scope!.cancellation ? void run.isCutShort() : value;

export class FromPromise implements Step {
  constructor(
    private readonly begin: Callable,
    private readonly toError: Callable | undefined,
  ) {}

  start(run: Run): unknown {
    if (run.mustNotStart(this)) return undefined;
    const { begin, toError } = this;
    // One for each call, so that the listeners on it go when the call does.
    const controller = ignoresArguments(begin) ? undefined : new AbortController();
    let promise;
    try {
      promise = Promise.resolve(begin(controller?.signal));
    } catch (thrown) {
      promise = Promise.reject(thrown);
    }
    waitUnlessCancelled(run, promise, (why) => controller?.abort(why.reason));
    return toError && run.later(keepValue, toError, undefined, toFailure);
  }

  print(show: Show): string {
    return show.call("fromPromise", this.begin);
  }
}

/**
 * A signal costs more than all the rest of a call. `length` alone would not do, as it leaves out
 * rest parameters, defaults and `arguments`.
 */
const ignoresArguments = (f: Callable): boolean =>
  f.length === 0 && /^(?:async ?)?\(\) ?=>/.test(Function.prototype.toString.call(f));

const keepValue: Resume<Callable> = (_run, value) => value;
const toFailure: Resume<Callable> = (run, thrown, toError) => run.fail(toError(thrown));

/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** A timer of any length. */
export class Timer {
  private handle: ReturnType<typeof setTimeout> | undefined;

  constructor(ms: number, wake: () => void) {
    this.set(ms, wake);
  }

  private set(ms: number, wake: () => void): void {
    const next = ms > MAX_TIMER_MS ? () => this.set(ms - MAX_TIMER_MS, wake) : wake;
    this.handle = setTimeout(next, Math.min(ms, MAX_TIMER_MS));
  }

  clear(): void {
    clearTimeout(this.handle);
  }
}

export class Sleep implements Step {
  constructor(private readonly ms: number) {}

  start(run: Run): unknown {
    if (run.mustNotStart(this)) return undefined;
    let timer: Timer;
    const promise = new Promise<void>((wake) => (timer = new Timer(this.ms, wake)));
    return waitUnlessCancelled(run, promise, () => timer.clear());
  }

  print(show: Show): string {
    return show.call("sleep", this.ms);
  }
}
