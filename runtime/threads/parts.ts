// Turns what a user chains to an attached function into a part of the bare chain inside it.
import { refuse } from "../checks.js";
import type { Store } from "./store.js";

export type Role = "mutator" | "consumer" | "supplier";

/** What an attached function says of itself. */
export interface Attachment {
  id: string;
  role: Role;
  inner: unknown;
}

/** Has a bare function take the running call's arguments after its own. */
export function withArguments<T, Value, Args extends unknown[], Result>(
  store: Store<T>,
  fn: (value: Value, ...args: Args) => Result,
): (value: Value) => Result;
export function withArguments<T>(store: Store<T>, fn: unknown): unknown;
export function withArguments<T>(store: Store<T>, fn: unknown): unknown {
  // The chain refuses what is no function. A Mutator and its kin take no arguments, and a wrapper
  // would hide that one of them may be called only once.
  if (typeof fn !== "function" || "~traits" in fn) return fn;
  const part = (...own: unknown[]): unknown => fn(...own, ...store.args());
  Object.defineProperty(part, "name", { value: fn.name });
  // The chain must still see that a function is async.
  return Object.setPrototypeOf(part, Object.getPrototypeOf(fn));
}

/** A part that is attached to the same state joins the chain without its lock. */
export function detach<T, Step>(operation: string, store: Store<T>, role: Role, part: Step): Step {
  const attached = (part as { "~attached"?: Attachment } | undefined)?.["~attached"];
  if (!attached) return part;
  if (attached.id !== store.id) {
    refuse(operation, "a chain holds the lock of one state; call the other state's on its own");
  }
  if (attached.role !== role && role !== "mutator") {
    refuse(operation, `a shared ${attached.role} cannot join the chain of a ${role}`);
  }
  return attached.inner as Step;
}

/** A part that takes the call's arguments. The chain's own method checks that it is a `Step`. */
export function partOf<T, Step>(
  operation: string,
  store: Store<T>,
  role: Role,
  part: unknown,
): Step {
  return withArguments(store, detach(operation, store, role, part)) as Step;
}
