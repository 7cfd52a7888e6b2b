// What the survey records: each use of the macro, with the place where it stands.
import type * as t from "@babel/types";
import type { Kit } from "./bindings.js";
import type { InlineFunction } from "../syntax/shapes.js";
import type { Form } from "./usage.js";

export interface Uses {
  /** Every call of a form. */
  readonly calls: { readonly form: Form; readonly call: t.CallExpression }[];
  readonly blocks: BlockUse[];
  /** Every `$`, alias and `yield*` that needs a block around it. */
  readonly markers: MarkerUse[];
  /** The macro's names, and members of `$`, that stand where no form takes them. */
  readonly strays: t.Node[];
  readonly implicits: ImplicitUse[];
  /** Each `yield` with no `*` in a `stateT` block's own function. */
  readonly bareYields: t.Node[];
  /** The `finally` of each `try` that holds a bind. */
  readonly finalizers: t.BlockStatement[];
}

export interface BlockUse {
  readonly form: Form;
  readonly kit: Kit;
  readonly call: t.CallExpression;
  /** What stands in the function's place. A `withState(state);` statement has nothing. */
  readonly argument?: t.Node | undefined;
  readonly fn?: InlineFunction | undefined;
  /** How many blocks of deep kits are open here, with this one. */
  readonly deepLevel: number;
}

/** The part of a function, among those that restrict binds. */
export type Region = "parameters" | "try" | "finally";

export interface MarkerUse {
  /** `call` is `$(f)(x)` or a call of an alias, and `bound` is `$(f)` alone. */
  readonly role: "bind" | "get" | "set" | "call" | "bound" | "state";
  readonly node: t.Node;
  /** The `$`, the alias or the `yield*` itself. */
  readonly marker: t.Node;
  readonly kit: Kit;
  /** The nearest open block of the kit. */
  readonly block: BlockUse | undefined;
  /** Whether a function or a class body stands between the block's function and this use. */
  readonly isNested: boolean;
  readonly region: Region | undefined;
  /** For a bind: whether it runs in the argument of `$.set`, after a `$.get()` there. */
  followsRead?: boolean;
  /** For a `$.set` within no other: whether its argument has a `$.get()`. */
  holdsRead?: boolean;
}

/** `arguments`, `super` or `new.target`, whose meaning comes from the function around it. */
export interface ImplicitUse {
  readonly name: "arguments" | "super" | "new.target";
  readonly node: t.Node;
  /** The nearest function that is no arrow. */
  readonly owner: t.Node | undefined;
  /** The blocks whose functions stand between it and its owner, with the owner's own. */
  readonly blocks: readonly BlockUse[];
}
