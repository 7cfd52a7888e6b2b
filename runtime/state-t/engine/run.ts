// The run cell: the one mutable record that all the blocks and combinators of a run share.
import { expectFunction } from "../../checks.js";
import type { Exit } from "../types/exit.js";
import { drive, driveAsync, driveOnHeap, type Resume } from "./driver.js";
import { Generating, isGenerator } from "./generator.js";
import { expectFails, fits, type Makers, type Monad, NO_MAKERS } from "./monad.js";
import { type Frame, Pause } from "./pause.js";
import type { RunV1 } from "./run-v1.js";
import type { Scope } from "./scope.js";
import { bodyFor, cancellableBodyFor, type Shortcut, shortcutOf } from "./shortcut.js";
import { type AnyAction, type Body, isCleanupAction, type Step, stepOf } from "./step.js";

/**
 * Steps and deep blocks nest this far by plain calls. At 1 kB a level, that is 40% of a stack.
 * V8 takes a field that is never assigned for a constant, and not a `let`.
 */
const limits = { depth: 400 };

/** For tests, which need the move to the heap to come early. Gives the limit as it was. */
export function setDepthLimit(limit: number): number {
  const previous = limits.depth;
  limits.depth = limit;
  return previous;
}

/** How a run ended, set aside while a clean-up runs. */
export interface Ending {
  readonly failed: boolean;
  readonly threw: boolean;
  /** The error or the exception. */
  readonly reason: unknown;
  readonly scope: Scope | undefined;
}

export class Run implements RunV1 {
  declare readonly base: Monad;
  declare state: unknown;
  declare failed: boolean;
  declare error: unknown;
  /** How many steps and deep blocks are on the call stack. */
  declare depth: number;
  /** What can cancel this run. It is taken away during a clean-up. */
  declare scope: Scope | undefined;
  /** The base whose bodies can be called bare: none, if each bind must look out for a cancellation. */
  declare readonly bareBase: Monad | undefined;
  /** Whether the call stack is unwinding, so that the driver can start a step or wait. */
  declare paused: boolean;
  /** The last few copies that a key `zoom` or `local` made. */
  declare copies: unknown[] | undefined;
  /** Set only when the user has given one. */
  declare onLostError?: ((thrown: unknown) => void) | undefined;
  /** The latest exception to come out of a clean-up. Set only then. */
  declare cleanUpException?: { readonly thrown: unknown };
  /** Made when first needed: most runs never pause, and a short one costs about what it allocates. */
  declare private madePause: Pause | undefined;

  constructor(base: Monad, state: unknown, scope?: Scope) {
    this.base = base;
    this.state = state;
    this.failed = false;
    this.error = undefined;
    this.depth = 0;
    this.scope = scope;
    this.bareBase = scope ? undefined : base;
    this.paused = false;
    this.copies = this.madePause = undefined;
  }

  get pause(): Pause {
    return (this.madePause ??= new Pause());
  }

  get makers(): Makers {
    return this.bareBase === undefined ? NO_MAKERS : this.bareBase.makers!;
  }

  // What expanded code calls. run-v1.ts documents these.

  bind(action: unknown, operation?: string): unknown {
    return this.driver()(this, this.stepToBind(action, operation));
  }

  direct(f: unknown, self?: unknown, operation?: string): Body {
    const shortcut = shortcutOf(f);
    if (shortcut !== undefined && shortcut.base === this.bareBase) return bodyFor(shortcut, self);
    const isUsable = shortcut?.base.async === this.base.async && fits(shortcut.base, this.base);
    return (isUsable && this.bodyAt(shortcut, self)) || bindResultOf(f, self, operation);
  }

  bodyOf(f: unknown, self?: unknown): Body | undefined {
    const shortcut = shortcutOf(f);
    if (shortcut === undefined) return undefined;
    if (shortcut.base === this.bareBase && shortcut.compilable === "always")
      return bodyFor(shortcut, self);
    if (shortcut.compilable === "never") return undefined;
    if (shortcut.compilable === "asMember" && self === undefined) return undefined;
    // The other copy of the package has equal bases of its own.
    const isSame = this.bareBase !== undefined && shortcut.base.identity === this.base.identity;
    return isSame ? bodyFor(shortcut, self) : undefined;
  }

  blockBodyOf(f: unknown, self?: unknown): Body | undefined {
    const shortcut = shortcutOf(f);
    if (shortcut === undefined || shortcut.compilable !== "always") return undefined;
    if (shortcut.base === this.bareBase) return bodyFor(shortcut, self);
    return shortcut.base.identity === this.base.identity ? this.bodyAt(shortcut, self) : undefined;
  }

  canBind(value: unknown): value is AnyAction {
    return (value as AnyAction | undefined)?.base === this.base;
  }

  holds(value: unknown): boolean {
    return this.bareBase !== undefined && this.canBind(value);
  }

  expectFails(operation: string): void {
    if (this.base.fail === undefined) expectFails(operation, this.base);
  }

  // To look for a `then` would run a getter twice.
  mayBePromise(value: unknown): boolean {
    return typeof value === "object" || typeof value === "function";
  }

  isCancelled(): boolean {
    return this.scope !== undefined && this.scope.cancellation !== undefined;
  }

  canRecover(): boolean {
    return this.failed && !this.isCancelled();
  }

  setAside(): Ending {
    const { failed, error, scope } = this;
    this.failed = false;
    this.scope = undefined;
    return { failed, threw: false, reason: error, scope };
  }

  setAsideThrown(thrown: unknown): Ending {
    return { ...this.setAside(), failed: false, threw: true, reason: thrown };
  }

  exitOf({ failed, threw, reason, scope }: Ending, value: unknown): Exit<unknown, unknown> {
    if (!failed && !threw) return { kind: "success", value };
    const cancellation = scope?.cancellation;
    if (cancellation && (threw ? cancellation.explains(reason) : reason === cancellation)) {
      return { kind: "cancelled", reason: cancellation.reason };
    }
    return threw ? { kind: "exception", thrown: reason } : { kind: "failure", error: reason };
  }

  cleanUp(given: unknown, operation = "ensuring"): unknown {
    return isCleanupAction(given) ? this.bind(given, `${operation}'s callback`) : undefined;
  }

  takeUp(ending: Ending): void {
    this.scope = ending.scope;
    if (this.failed) return this.replace(ending);
    if (ending.threw) throw ending.reason;
    if (ending.failed) this.failAgain(ending);
  }

  cleanUpThrew(ending: Ending, thrown: unknown): unknown {
    this.scope = ending.scope;
    if (thrown !== ending.reason) this.replace(ending);
    this.cleanUpException = { thrown };
    return thrown;
  }

  descend(): boolean {
    if (this.depth >= limits.depth) return false;
    this.depth++;
    return true;
  }

  ascend(): void {
    this.depth--;
  }

  // What steps call.

  /** Starts a step within another. Afterwards, look at `paused` before anything else. */
  enter(step: Step): unknown {
    return this.leave(this.nest(step).start(this));
  }

  /**
   * With `leave`, the halves of `enter`. The busiest steps make the call between them themselves,
   * as V8 inlines a call only if its own site has seen few kinds of step.
   */
  nest(step: Step): Pick<Step, "start"> {
    return this.depth++ < limits.depth ? step : new Postponed(step);
  }

  leave(value: unknown): unknown {
    this.depth--;
    return value;
  }

  /** Enters a step, and goes on with `resume`, or with `rescue` if it throws. */
  guard<A, B>(step: Step, resume: Resume<A, B>, rescue: Resume<A, B>, a: A, b: B): unknown {
    const { depth } = this;
    let value;
    try {
      value = this.enter(step);
    } catch (thrown) {
      this.noteException(depth);
      return rescue(this, thrown, a, b);
    }
    return this.paused ? this.later(resume, a, b, rescue) : resume(this, value, a, b);
  }

  /** Whether the next level must leave the call stack. */
  isDeep(): boolean {
    return this.depth >= limits.depth;
  }

  /** Pauses, for the driver to start a step. */
  postpone(step: Step): undefined {
    this.paused = true;
    this.pause.postponed = step;
  }

  /** Pauses until a promise settles. The step then has its value, or has thrown. */
  wait(promise: unknown): undefined {
    this.paused = true;
    this.pause.awaited = promise;
  }

  /** While pausing, leaves the rest of a step to the driver, with only the values that it needs. */
  later<A, B = void>(resume: Resume<A, B>, a: A, b?: B, rescue?: Resume<A, B>): undefined {
    this.pause.add({ resume, rescue, a, b, outer: undefined } as Frame);
  }

  fail(error: unknown): undefined {
    this.failed = true;
    this.error = error;
  }

  /** An exception has unwound the stack to `depth`. It replaces a failure, as in a `finally`. */
  noteException(depth: number): void {
    this.depth = depth;
    this.failed = this.paused = false;
    this.madePause?.clear();
  }

  /** Fails as a branch of this run did. */
  failAs(branch: Run): undefined {
    return this.fail(branch.error);
  }

  protected failAgain(ending: Ending): void {
    this.fail(ending.reason);
  }

  /** Whether nothing more may start. A cancellation travels as a failure, since blocks test that. */
  isCutShort(): boolean {
    const { scope } = this;
    if (scope?.cancellation === undefined) return false;
    this.error = scope.cancellation;
    return (this.failed = scope.isUnwinding = true);
  }

  /**
   * What a step that contains no other asks before it does anything. If the answer is yes, the run
   * has been cancelled, or has paused to let timers run and will start the step again.
   */
  mustNotStart(step: Step): boolean {
    return this.scope !== undefined && (this.isCutShort() || this.givesWay(step));
  }

  private givesWay(step: Step): boolean {
    const turn = this.scope!.pacer.overdueTurn();
    if (turn === undefined) return false;
    this.wait(turn);
    this.later(startAgain, step);
    return true;
  }

  isFromCleanUp(thrown: unknown): boolean {
    return this.cleanUpException !== undefined && this.cleanUpException.thrown === thrown;
  }

  /** A clean-up's own ending replaces `ending`, which may be an earlier clean-up's exception. */
  private replace({ threw, reason }: Ending): void {
    if (threw && this.isFromCleanUp(reason)) this.reportLost(reason);
  }

  /** Hands on an exception that no caller will see. */
  reportLost(thrown: unknown): void {
    const { onLostError = logLost } = this;
    try {
      onLostError(thrown);
    } catch (failure) {
      logLost(new AggregateError([thrown, failure], "onLostError threw."));
    }
  }

  /** A run of its own, from this state, further down the same call stack. */
  branch(base: Monad, scope?: Scope): Run {
    const run = this.blank(base, scope);
    run.depth = this.depth;
    if (this.onLostError) run.onLostError = this.onLostError;
    return run;
  }

  protected blank(base: Monad, scope: Scope | undefined): Run {
    return new Run(base, this.state, scope);
  }

  /** What runs a bound step. The caller calls it, as each frame here shortens a recursion. */
  driver(): (run: Run, step: Step) => unknown {
    return this.base.async ? driveForBlock : this.depth < limits.depth ? drive : driveOnHeap;
  }

  private bodyAt(shortcut: Shortcut, self: unknown): Body | undefined {
    if (this.bareBase) return bodyFor(shortcut, self);
    return this.base.async ? cancellableBodyFor(shortcut, self) : undefined;
  }

  /** The types let a block `yield*` a generator that binds in its turn, so that works too. */
  stepToBind(action: unknown, operation?: string): Step {
    if (this.canBind(action)) return action.step;
    if (operation === undefined && isGenerator(action)) return new Generating(action);
    return stepOf(operation ?? "$", this.base, action);
  }
}

const startAgain: Resume<Step> = (run, _value, step) => step.start(run);

function logLost(thrown: unknown): void {
  console.error("state.macro: an exception had no caller to receive it.", thrown);
}

class Postponed {
  constructor(private readonly step: Step) {}

  start(run: Run): undefined {
    return run.postpone(this.step);
  }
}

const driveForBlock = (run: Run, step: Step): unknown => driveAsync(run, step, flattened);

/** What a block awaits. A thenable such as a query builder must not be asked to start twice. */
function flattened(run: Run, value: unknown): unknown {
  const { settled } = run.pause;
  run.pause.settled = undefined;
  return settled && settled[0] === value ? settled[1] : value;
}

/** Calls `f` even in a cancelled run, since its action may have a clean-up. */
export function bindResultOf(f: unknown, self: unknown, operation?: string): Body {
  return (run, ...args) => run.driver()(run, run.stepToBind(resultOf(f, self, args), operation));
}

const resultOf = (f: unknown, self: unknown, args: unknown[]): unknown =>
  Reflect.apply(expectFunction("$(f())", f), self, args);
