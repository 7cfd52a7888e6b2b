// The run cell: the one mutable record that all the blocks and combinators of a run share.
import { expectFunction } from "../../checks.js";
import { drive, driveAsync, driveOnHeap, type Resume } from "./driver.js";
import { Generating, isGenerator } from "./generator.js";
import { expectFails, fits, type Monad } from "./monad.js";
import { type Frame, Pause } from "./pause.js";
import type { Scope } from "./scope.js";
import { bodyFor, shortcutOf } from "./shortcut.js";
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

export class Run {
  declare readonly base: Monad;
  declare state: unknown;
  declare failed: boolean;
  declare error: unknown;
  /** How many steps and deep blocks are on the call stack. */
  declare depth: number;
  /** What can stop this run. It is taken away during a clean-up. */
  declare scope: Scope | undefined;
  /** The base whose bodies can be called bare: none, if each bind must look out for a stop. */
  declare readonly bareBase: Monad | undefined;
  /** Whether the call stack is unwinding, so that the driver can start a step or wait. */
  declare paused: boolean;
  /** The last few copies that a key `zoom` made. */
  declare copies: unknown[] | undefined;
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

  // What expanded code calls.

  /** Runs an action and gives its value, to be awaited over an async base. */
  bind(action: unknown): unknown {
    return this.driver()(this, this.stepToBind(action));
  }

  /** A body that does what binding the result of `f`, as a method of `self`, would. */
  direct(f: unknown, self?: unknown): Body {
    const shortcut = shortcutOf(f);
    return shortcut !== undefined && (shortcut.base === this.bareBase || this.admits(shortcut.base))
      ? bodyFor(shortcut, self)
      : bindResultOf(f, self);
  }

  /**
   * The body of `f`, if calling `f` does nothing but build an action over this very base, so that
   * the call can be put off or left out.
   */
  bodyOf(f: unknown, self?: unknown): Body | undefined {
    const shortcut = shortcutOf(f);
    if (shortcut === undefined || shortcut.compilable === "never") return undefined;
    if (shortcut.compilable === "asMember" && self === undefined) return undefined;
    // The other copy of the package has equal bases of its own.
    const isSame = shortcut.base === this.bareBase || shortcut.base.key === this.bareBase?.key;
    return isSame ? bodyFor(shortcut, self) : undefined;
  }

  expectFails(operation: string): void {
    if (this.base.fail === undefined) expectFails(operation, this.base);
  }

  /** Whether `await` could change a value. To look for its `then` would run a getter twice. */
  mayBePromise(value: unknown): boolean {
    return typeof value === "object" || typeof value === "function";
  }

  /** Whether a value is an action over this very base, in a run that nothing can stop. */
  holds(value: unknown): value is AnyAction {
    return this.bareBase !== undefined && (value as AnyAction | undefined)?.base === this.bareBase;
  }

  /** Notes how the run has ended so far, and lets a clean-up bind even after a failure or a stop. */
  setAside(): Ending {
    const { failed, error, scope } = this;
    this.failed = false;
    this.scope = undefined;
    return { failed, threw: false, reason: error, scope };
  }

  /** As `setAside`, after an exception. */
  setAsideThrown(thrown: unknown): Ending {
    return { ...this.setAside(), failed: false, threw: true, reason: thrown };
  }

  /** Binds what a clean-up function gave, if that is an action. */
  cleanUp(given: unknown): unknown {
    return isCleanupAction(given) ? this.bind(given) : undefined;
  }

  /** Goes on as before the clean-up, unless that has failed in its turn. */
  takeUp({ failed, threw, reason, scope }: Ending): void {
    this.scope = scope;
    if (this.failed) return;
    if (threw) throw reason;
    if (failed) this.fail(reason);
  }

  /** Counts a deep block's call, or else says that the call stack is too deep for it. */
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

  isStopped(): boolean {
    return this.scope !== undefined && this.scope.stopped;
  }

  /** Whether nothing more may start. A stop travels as a failure, since blocks test only that. */
  isCutShort(): boolean {
    return this.isStopped() && (this.failed = true);
  }

  /** Whether the run has a failure that a handler may take, which a stop is not. */
  canRecover(): boolean {
    return this.failed && !this.isStopped();
  }

  /** A run of its own, from this state, further down the same call stack. */
  branch(base: Monad, scope?: Scope): Run {
    const run = new Run(base, this.state, scope);
    run.depth = this.depth;
    return run;
  }

  /** What runs a bound step. The caller calls it, as each frame here shortens a recursion. */
  driver(): (run: Run, step: Step) => unknown {
    return this.base.async ? driveForBlock : this.depth < limits.depth ? drive : driveOnHeap;
  }

  private admits(base: Monad): boolean {
    return this.bareBase?.async === base.async && fits(base, this.base);
  }

  /** The types let a block `yield*` a generator that binds in its turn, so that works too. */
  stepToBind(action: unknown): Step {
    if (this.holds(action)) return action.step;
    return isGenerator(action) ? new Generating(action) : stepOf("$", this.base, action);
  }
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

function bindResultOf(f: unknown, self: unknown): Body {
  return (run, ...args) =>
    run.isCutShort() ? undefined : run.driver()(run, stepFrom(run, f, self, args));
}

function stepFrom(run: Run, f: unknown, self: unknown, args: unknown[]): Step {
  return run.stepToBind(Reflect.apply(expectFunction("$(f())", f), self, args));
}
