// What the survey records: each use of the macro, with the place where it stands.
import type * as t from "@babel/types";
import type { MessageId } from "../../errors/diagnostics.js";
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
  /** What is wrong wherever it stands, such as a `yield` with no `*` in a `stateT` block. */
  readonly misuses: { readonly node: t.Node; readonly id: MessageId }[];
  /** The array callbacks that use `$`. */
  readonly callbacks: Map<t.Node, CallbackUse>;
  /** The `finally` of each `try` that contains a bind. */
  readonly finalizers: t.BlockStatement[];
}

export interface CallbackUse {
  readonly binds: boolean;
  /** As for a block, counting the callbacks that a deep block has around this one, with itself. */
  readonly deepLevel: number;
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
export type Region = "parameters" | "try";

export interface MarkerUse {
  /** `call` is `$(f)(x)` or a call of an alias, and `bound` is `$(f)` alone. `edit` is `$.modify` too. */
  readonly role: "bind" | "get" | "set" | "edit" | "signal" | "call" | "bound" | "state";
  readonly node: t.Node;
  /** The `$`, the alias or the `yield*` itself. */
  readonly marker: t.Node;
  readonly kit: Kit;
  /** The nearest open block of the kit. */
  readonly block: BlockUse | undefined;
  /** Whether a function or a class body stands between the block's function and this use. */
  readonly isNested: boolean;
  /** Whether that function is an `async` arrow that is given to an array method. */
  readonly isInAsyncCallback: boolean;
  readonly region: Region | undefined;
  /** For a bind or an edit: whether it runs in the argument of `$.set`, after a `$.get()` there. */
  followsRead?: boolean;
  /** For a `$.set` within no other: whether its argument has a `$.get()`. */
  containsRead?: boolean;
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
