// Runs an action from a state, and gives a value of its base.
import { refuse, unexpected } from "../../checks.js";
import { driveAsync, driveOnHeap, type Finish } from "../engine/driver.js";
import { expectAsync, type Monad } from "../engine/monad.js";
import { Run } from "../engine/run.js";
import { Scope } from "../engine/scope.js";
import type { AnyAction } from "../engine/step.js";
import { bindOver } from "../steps/general.js";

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
  const scope = signal && new Scope();
  const finish: Finish<unknown> = (run, value) => {
    if (scope?.stopped) throw scope.reason;
    return conclude(run, value, select, wrap);
  };
  const run = new Run(base, state, scope);
  if (!signal) return driveAsync(run, step, finish);

  const stop = (): void => scope!.stop(signal.reason);
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop);
  try {
    return await driveAsync(run, step, finish);
  } finally {
    signal.removeEventListener("abort", stop);
  }
}

/** Anything but an object is ignored, as `states.map(action.run, action)` passes an index. */
function signalIn(options: unknown): AbortSignal | undefined {
  if (typeof options !== "object" || !options) return undefined;
  if ("aborted" in options) refuse("run", "pass the signal as an option: run(state, { signal })");
  const { signal } = options as { signal?: AbortSignal };
  if (signal === undefined || typeof signal?.addEventListener === "function") return signal;
  unexpected("run's signal", "an AbortSignal", signal);
}
