// The steps that a stop ends at once.
import type { Callable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";

/** Waits for `promise`, or else for a stop, which first calls `cancel` and then fails the run. */
function waitUnlessStopped(run: Run, promise: unknown, cancel: (reason: unknown) => void): void {
  const { scope } = run;
  if (!scope) return run.wait(promise);
  const ended = new Promise((resolve, reject) => {
    const stop = (): void => {
      forget();
      resolve(undefined);
      cancel(scope.reason);
    };
    const forget = scope.onStop(stop);
    const settle = (how: (result: unknown) => void) => (result: unknown) => {
      forget();
      how(result);
    };
    Promise.resolve(promise).then(
      settle((value) => resolve([value])),
      settle(reject),
    );
    // The function that made the promise may itself have stopped the run.
    if (scope.stopped) stop();
  });
  run.wait(ended);
  run.later(unlessStopped, undefined);
}

const unlessStopped: Resume = (run, boxed) =>
  boxed ? (boxed as [unknown])[0] : run.fail(undefined);

export class FromPromise implements Step {
  constructor(
    private readonly begin: Callable,
    private readonly toError: Callable | undefined,
  ) {}

  start(run: Run): unknown {
    if (run.isCutShort()) return undefined;
    const { begin, toError } = this;
    // One for each call, so that the listeners on it go when the call does.
    const controller = new AbortController();
    const promise = new Promise((resolve) => resolve(begin(controller.signal)));
    waitUnlessStopped(run, promise, (reason) => controller.abort(reason));
    return toError && run.later(keepValue, toError, undefined, toFailure);
  }

  print(show: Show): string {
    return show.call("fromPromise", this.begin);
  }
}

const keepValue: Resume<Callable> = (_run, value) => value;
const toFailure: Resume<Callable> = (run, thrown, toError) => run.fail(toError(thrown));

/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export class Sleep implements Step {
  constructor(private readonly ms: number) {}

  start(run: Run): unknown {
    if (run.isCutShort()) return undefined;
    let timer: ReturnType<typeof setTimeout>;
    const sleep = (ms: number, wake: () => void): void => {
      timer = setTimeout(
        ms > MAX_TIMER_MS ? () => sleep(ms - MAX_TIMER_MS, wake) : wake,
        Math.min(ms, MAX_TIMER_MS),
      );
    };
    const promise = new Promise<void>((wake) => sleep(this.ms, wake));
    return waitUnlessStopped(run, promise, () => clearTimeout(timer));
  }

  print(show: Show): string {
    return show.call("sleep", this.ms);
  }
}
