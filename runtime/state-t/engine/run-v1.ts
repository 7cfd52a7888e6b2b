// The members of the run cell that expanded code uses. Published libraries depend on them, so add to
// this list, and never change it. `Run` implements it, and the transform is typed against it.
import type { Exit } from "../types/exit.js";
import type { Ending } from "./run.js";
import type { Body } from "./step.js";

export interface RunV1 {
  state: unknown;
  /** Whether a failure or a cancellation is leaving the blocks. */
  failed: boolean;
  error: unknown;

  /** Runs an action and gives its value. `operation` is what an error blames, if not `$`. */
  bind(action: unknown, operation?: string): unknown;
  /** A body that does what binding the result of `f`, as a method of `self`, would. */
  direct(f: unknown, self?: unknown, operation?: string): Body;
  /**
   * The body of `f`, if calling `f` does nothing but build an action over this very base, so that
   * the call can be put off or left out. Gives nothing in a run that can be cancelled.
   */
  bodyOf(f: unknown, self?: unknown): Body | undefined;
  /** As `bodyOf`, for async blocks. It serves runs that can be cancelled, and no family's members. */
  blockBodyOf(f: unknown, self?: unknown): Body | undefined;
  /** Whether a value is an action over this very base. */
  canBind(value: unknown): boolean;
  /** As `canBind`, but false in a run that can be cancelled. Only earlier releases emit it. */
  holds(value: unknown): boolean;

  expectFails(operation: string): void;
  /** Whether `await` could change a value. */
  mayBePromise(value: unknown): boolean;
  isCancelled(): boolean;
  /** Whether the run has a failure that a handler may take, which a cancellation is not. */
  canRecover(): boolean;

  /** Notes how the run has ended so far, and lets a clean-up bind even so. */
  setAside(): Ending;
  /** As `setAside`, after an exception. */
  setAsideThrown(thrown: unknown): Ending;
  /** What `onExit`'s function is told. */
  exitOf(ending: Ending, value: unknown): Exit<unknown, unknown>;
  /** Binds what a clean-up function gave, if that is an action. */
  cleanUp(given: unknown, operation?: string): unknown;
  /** Goes on as before the clean-up, unless that has failed in its turn. */
  takeUp(ending: Ending): void;
  /** In place of `takeUp`, after the clean-up has thrown. Gives what to throw. */
  cleanUpThrew(ending: Ending, thrown: unknown): unknown;

  /** Counts a deep block's call, or else says that the call stack is too deep for it. */
  descend(): boolean;
  ascend(): void;
}
