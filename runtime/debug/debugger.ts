// The hooks that the runtime calls while debugging is on.
import { debugging, type Hooks } from "../debugging.js";
import type { Wrap } from "../state-t/actions/execute.js";
import type { Monad } from "../state-t/engine/monad.js";
import type { Run } from "../state-t/engine/run.js";
import type { AnyAction, Show, Step } from "../state-t/engine/step.js";
import { runOver } from "../state-t/steps/general.js";
import { StateTError } from "../state-t/types/error.js";
import { freezeDeeply } from "./freeze.js";
import { Located } from "./located.js";
import { traced, type TracedRun } from "./run.js";
import { rewriteStack } from "./stacks.js";
import { now, siteHere, type Trail } from "./trail.js";

/** Blocks of one kit call each other directly, so a long chain of them needs this many frames. */
const FRAMES_PER_SITE = 64;

interface Failure {
  readonly error: unknown;
  readonly trail: Trail | undefined;
  /** Made when first asked for. */
  origin?: Error;
}

export class Debugger implements Hooks {
  /** One for each call of `enableDebugging` that has not been turned off. */
  private readonly requests = new Set<{ readonly freeze: boolean }>();
  private readonly failures = new WeakMap<object, Failure>();
  private readonly limitBefore = Error.stackTraceLimit;

  enable(freeze: boolean): () => void {
    const request = { freeze };
    this.requests.add(request);
    debugging.hooks = this;
    if (Error.stackTraceLimit < FRAMES_PER_SITE) Error.stackTraceLimit = FRAMES_PER_SITE;
    return () => {
      if (!this.requests.delete(request) || this.requests.size > 0) return;
      debugging.hooks = undefined;
      if (Error.stackTraceLimit === FRAMES_PER_SITE) Error.stackTraceLimit = this.limitBefore;
    };
  }

  originOf(result: unknown): Error | undefined {
    const failure = this.failures.get(result as object);
    if (!failure) return undefined;
    return (failure.origin ??= rewriteStack(new StateTError(failure.error), failure.trail));
  }

  watch({ base, step }: AnyAction, wrap: Wrap): { action: AnyAction; wrap: Wrap } {
    const freezes = [...this.requests].some((request) => request.freeze);
    const root = new Root(new Located(step, siteHere("run")), freezes);
    const fail = (error: unknown): unknown => {
      const result = wrap.fail!(error);
      const trail = root.run?.origin;
      if (Object(result) === result) this.failures.set(result as object, { error, trail });
      // Only `tryRun` and its like wrap a result in their own way.
      if (wrap !== base) rewriteStack((result as { error: Error }).error, trail);
      return result;
    };
    return { action: { base, step: root }, wrap: { of: (value) => wrap.of(value), fail } };
  }

  made(step: Step): Step {
    return new Located(step, siteHere("made"));
  }

  yielded({ base, step }: AnyAction): AnyAction {
    return { base, step: new Located(step, siteHere("bind")) };
  }
}

/** The outermost step of a run, which has the run traced from there on. */
class Root implements Step {
  run: TracedRun | undefined;

  constructor(
    private readonly inner: Step,
    private readonly freezes: boolean,
  ) {}

  start(run: Run): unknown {
    this.run = traced(run, { freezes: this.freezes, startedAt: now() }, undefined);
    return this.inner.start(run);
  }

  over(base: Monad, state: unknown): unknown {
    return runOver(base, this.inner, this.freezes ? freezeDeeply(state) : state);
  }

  print(show: Show): string {
    return this.inner.print(show);
  }
}
