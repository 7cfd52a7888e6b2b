// Runs an action from a state, and gives a value of its base.
import { refuse, unexpected } from "../../checks.js";
import { debugging } from "../../debugging.js";
import { driveAsync, driveOnHeap, type Finish } from "../engine/driver.js";
import { expectAsync, type Monad } from "../engine/monad.js";
import { Run } from "../engine/run.js";
import { follow, unfollow } from "../engine/signals.js";
import type { AnyAction } from "../engine/step.js";
import { bindOver } from "../steps/general.js";
import { optionalFunction } from "../steps/option-checks.js";
import type { RunOptions } from "../types/options.js";

/** Chooses what `run`, `eval` or `exec` gives. */
export type Select = (state: unknown, value: unknown) => unknown;

export type Wrap = Pick<Monad, "of" | "fail">;

export function execute(
  action: AnyAction,
  state: unknown,
  select: Select,
  wrap: Wrap,
  options?: unknown,
): unknown {
  if (debugging.hooks !== undefined) ({ action, wrap } = debugging.hooks.watch(action, wrap));
  const { base } = action;
  if (base.async) return executeAsync(action, state, select, wrap, options);
  // The first test keeps `signalIn` out of what V8 inlines for a plain run.
  if (options !== undefined && signalIn(options)) expectAsync("signal", base);
  if (!base.open) return executeGeneral(action, state, select);
  const run = new Run(base, state);
  const value = action.step.start(run);
  return conclude(run, run.paused ? driveOnHeap(run) : value, select, wrap);
}

function conclude(run: Run, value: unknown, select: Select, wrap: Wrap): unknown {
  return run.failed ? wrap.fail!(run.error) : wrap.of(select(run.state, value));
}

function executeGeneral({ base, step }: AnyAction, state: unknown, select: Select): unknown {
  return bindOver(base, step, state, (...pair) => base.of(select(...pair)));
}

async function executeAsync(
  { base, step }: AnyAction,
  state: unknown,
  select: Select,
  wrap: Wrap,
  options: unknown,
): Promise<unknown> {
  const signal = signalIn(options);
  const onLostError = optionalFunction("run's onLostError", (options as RunOptions)?.onLostError);
  const scope = signal && follow(signal);
  const finish: Finish<unknown> = (run, value) => {
    if (scope?.cancellation) throw scope.cancellation.reason;
    return conclude(run, value, select, wrap);
  };
  const run = new Run(base, state, scope);
  if (onLostError) run.onLostError = onLostError;
  if (!signal) return driveAsync(run, step, finish);
  try {
    return await driveAsync(run, step, finish);
  } catch (thrown) {
    throw scope!.cancellation?.explains(thrown) ? scope!.cancellation.reason : thrown;
  } finally {
    unfollow(signal, scope!);
  }
}

/** Whether `tryRun` should take a value for options, and not for a context. */
export function isRunOptions(value: unknown): boolean {
  if (typeof value !== "object" || !value) return false;
  const keys = Object.keys(value);
  const { signal, onLostError } = value as RunOptions;
  // An AbortController has its signal from its prototype.
  if (keys.length === 0) return isSignal(signal);
  return (
    keys.every((key) => key === "signal" || key === "onLostError") &&
    (signal === undefined || isSignal(signal)) &&
    (onLostError === undefined || typeof onLostError === "function")
  );
}

const isSignal = (value: unknown): boolean =>
  typeof (value as AbortSignal | undefined)?.addEventListener === "function";

/** Anything but an object is ignored, as `states.map(action.run, action)` passes an index. */
function signalIn(options: unknown): AbortSignal | undefined {
  if (typeof options !== "object" || !options) return undefined;
  if ("aborted" in options) refuse("run", "pass the signal as an option: run(state, { signal })");
  const { signal } = options as { signal?: AbortSignal };
  if (signal === undefined || isSignal(signal)) return signal;
  unexpected("run's signal", "an AbortSignal", signal);
}
