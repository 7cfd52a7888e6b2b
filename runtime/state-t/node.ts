// How an action is stored. The ESM and CommonJS copies of the package read each other's nodes,
// so nothing here may depend on the identity of a class or a symbol.
import { type Callable, describe, refuse } from "../checks.js";
import type { Run } from "./run.js";

/** A base monad as the interpreters see it. */
export interface Monad {
  /** Equal for equal bases: the name of a built-in one, or the user's own object. */
  key: unknown;
  name: string;
  async?: boolean;
  of(value: unknown): unknown;
  fail?(error: unknown): unknown;
  /** Takes the value out of an (awaited) base value, or fails the run. */
  open?(run: Run, wrapped: unknown, operation: string): unknown;
  /** Stands in for `open` in a base that may give many values or carry more. */
  flatMap?(wrapped: unknown, f: Callable): unknown;
}

/** What a block compiles to. Its value means nothing if it leaves `run.failed` set. */
export type Body = (this: unknown, run: Run, ...args: unknown[]) => unknown;

export type Ending = "value" | "fail" | "throw";

export interface PartLens {
  get(whole: unknown): unknown;
  set(whole: unknown, part: unknown): unknown;
}

interface Shape<Op, Target, Detail, Args = undefined> {
  readonly base: Monad;
  readonly op: Op;
  readonly target: Target;
  readonly detail: Detail;
  readonly args: Args;
}

/** Calls a body, with `target` as its `this`. "await" waits for what the body gives. */
export type Call =
  Shape<"call", unknown, Body, unknown[]> | Shape<"await", unknown, Body, unknown[]>;

/** Runs the action `target`, then acts on how it ended. */
export type Wrapper =
  | Shape<"map", Node, Callable>
  | Shape<"flatMap", Node, Callable>
  | Shape<"orElse", Node, (Node | Callable)[]>
  | Shape<"attempt", Node, undefined>
  | Shape<"zoom", Node, PartLens>
  | Shape<"settle", Node, (ending: Ending, payload: unknown, start: unknown) => Node>;

export type Node = Call | Wrapper;

export function isAction(value: unknown): value is Node {
  return !!(value as Node | undefined)?.op && !!(value as Node).base?.key;
}

export function expectAction(operation: string, base: Monad, value: unknown): Node {
  if ((value as Node | undefined)?.base !== base) expectSameBase(operation, base, value);
  return value as Node;
}

function expectSameBase(operation: string, base: Monad, value: unknown): void {
  let found = describe(value);
  if (isAction(value)) {
    if (value.base.key === base.key) return;
    found = `one over ${value.base.name === base.name ? "another base" : value.base.name}`;
    if (value.base.key === "id") found += "; use fromState";
  } else if (typeof value === "function") {
    found += "; call it";
  }
  refuse(operation, `expected an action over ${base.name}, but got ${found}`);
}

export function expectFails(operation: string, base: Monad): void {
  if (!base.fail) refuse(operation, `${base.name} cannot fail; use result`);
}

export function expectUnwraps(operation: string, base: Monad): void {
  if (!base.open) refuse(operation, `${base.name} has no unwrap; use flatMap`);
}
