// An action is a base and a step. Each kind of step is defined once, in steps/, by plain calls.
//
// When a run is too deep for another call, or must wait, it pauses: every step on the call stack
// leaves the rest of its work with `run.later`, and returns. The driver goes on from there.
//
// Steps declare their fields and then assign them, since class fields are slower to make.
import { describe, isThenable, refuse } from "../../checks.js";
import { fits, type Monad } from "./monad.js";
import type { Run } from "./run.js";

export interface Step {
  /** Gives the value, which means nothing if the run has failed or paused. */
  start(run: Run): unknown;
  /** Over a base with only `flatMap`: the base value that holds `[state, value]`. See general.ts. */
  over?(base: Monad, state: unknown): unknown;
  /** The step as the source text that would make it. */
  print(show: Show): string;
}

export interface Show {
  /** `name(...args)`. An argument is a value or a step. */
  call(name: string, ...args: unknown[]): string;
  /** `receiver.name(...args)`. */
  method(receiver: Step, name: string, ...args: unknown[]): string;
}

/** What a block compiles to. Its value means nothing if it leaves `run.failed` set. */
export type Body = (this: unknown, run: Run, ...args: unknown[]) => unknown;

/** Calls a synchronous block, or one of a family's small makers. The body's name is the step's. */
export interface Call extends Step {
  readonly body: Body;
  /** Makes the call, with none of the checks of `start`. */
  invoke(run: Run): unknown;
  /** The call as a function that needs no frame of its own. */
  bound(run: Run): () => unknown;
}

/** An action, from either copy of the package. */
export interface AnyAction {
  readonly base: Monad;
  readonly step: Step;
}

export function isAction(value: unknown): value is AnyAction {
  const action = value as Partial<AnyAction> | undefined;
  return typeof action?.step?.start === "function" && !!action.base?.identity;
}

export const OTHER_VERSION = "from another version of state.macro; install only one version";

/** Whether a value that `isAction` refuses has what the actions of every version have. */
export function isOfOtherVersion(value: unknown): boolean {
  const action = value as { base?: Partial<Monad>; tryRun?: unknown } | undefined;
  return typeof action?.tryRun === "function" && typeof action.base?.of === "function";
}

/** A promise here is one that a synchronous base cannot wait for, so it is passed on and refused. */
export function isCleanupAction(result: unknown): boolean {
  return isAction(result) || isOfOtherVersion(result) || isThenable(result);
}

/** The step of an action over `base` or a smaller base. Anything else is refused. */
export function stepOf(operation: string, base: Monad, value: unknown): Step {
  const action = value as AnyAction | undefined;
  return action?.base === base ? action.step : fit(operation, base, value);
}

function fit(operation: string, base: Monad, value: unknown): Step {
  let found = describe(value);
  if (isAction(value)) {
    const { identity, title, async } = value.base;
    if (fits(value.base, base)) return async === base.async ? value.step : new Widened(value);
    found = `one over ${title === base.title ? "another base" : title}`;
    if (identity === "id") found += "; use fromState";
  } else if (isOfOtherVersion(value)) {
    found = `one ${OTHER_VERSION}`;
  } else if (typeof value === "function") {
    found += "; call it";
  }
  refuse(operation, `expected an action over ${base.title}, but got ${found}`);
}

/** A synchronous action in an asynchronous run. It gets a run of its own, whose binds never wait. */
class Widened implements Step {
  constructor(private readonly action: AnyAction) {}

  start(run: Run): unknown {
    if (!run.isCancelled() && run.mustNotStart(this)) return undefined;
    // In a cancelled run it starts too, but only its clean-ups will do anything.
    const inner = run.branch(this.action.base, run.isCancelled() ? run.scope : undefined);
    try {
      const value = inner.bind(this.action);
      return inner.failed ? run.failAs(inner) : value;
    } finally {
      run.state = inner.state;
      if (inner.cleanUpException) run.cleanUpException = inner.cleanUpException;
    }
  }

  print(show: Show): string {
    return this.action.step.print(show);
  }
}
