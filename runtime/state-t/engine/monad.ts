// A base monad as the runtime sees it. The ESM and CommonJS copies of the package read each other's
// values, so nothing in this folder may depend on which copy made a class or a symbol.
//
// Versions whose steps and runs differ must not mix. So whenever those change, `identity` and `title`
// take new names, and actions/bases.ts keeps the old ones for earlier versions to refuse by.
import { type Callable, refuse } from "../../checks.js";
import type { Run } from "./run.js";

export interface Monad {
  /** Keeps automocks from replacing its functions, as in shortcut.ts. */
  readonly [Symbol.toStringTag]: string;
  /** Equal for equal bases: the name of a built-in one, or the user's own object. */
  identity: unknown;
  /** Its name in messages. */
  title: string;
  async: boolean;
  /** The identities of the smaller bases, whose actions fit wherever one over this base does. */
  includes: readonly unknown[];
  of(value: unknown): unknown;
  fail?(error: unknown): unknown;
  /** Takes the value out of an (awaited) base value, or fails the run. */
  open?(run: Run, wrapped: unknown, operation: string): unknown;
  /** Stands in for `open` in a base that may give many values or carry more. */
  flatMap?(wrapped: unknown, f: Callable): unknown;
  /** Set by the first family over this base. */
  makers?: Makers | undefined;
}

/**
 * The members that all of a base's families share, so that blocks/members.ts can tell cheaply that
 * one has not been replaced. `null` stands for one whose work it cannot do over this base.
 */
export type Makers = Readonly<Record<keyof typeof NO_MAKERS, Callable | null>>;

export const NO_MAKERS = {
  pure: null,
  fail: null,
  gets: null,
  put: null,
  modify: null,
  lift: null,
  traverse: null,
};

export function expectFails(operation: string, base: Monad): void {
  if (!base.fail) refuse(operation, `${base.title} cannot fail; use result`);
}

export function expectUnwraps(operation: string, base: Monad): void {
  if (!base.open) refuse(operation, `${base.title} has no unwrap; use flatMap`);
}

export function expectAsync(operation: string, base: Monad): void {
  if (!base.async) refuse(operation, `${base.title} is synchronous; use asyncResult`);
}

/** Whether an action over `other` may stand where one over `base` is expected. */
export function fits(other: Monad, base: Monad): boolean {
  return other.identity === base.identity || base.includes.includes(other.identity);
}
