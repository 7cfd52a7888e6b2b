// What the passes know about the file, and about the place they have reached in it.
import type * as t from "@babel/types";
import type { Kit, MacroBindings } from "./bindings.js";
import type { RuntimeImports } from "./imports.js";
import type { Names } from "./names.js";
import type { Scopes } from "./scopes.js";
import type { Children } from "./syntax/children.js";

export interface FileContext {
  readonly children: Children;
  readonly scopes: Scopes;
  readonly names: Names;
  readonly bindings: MacroBindings;
  readonly runtime: RuntimeImports;
}

export interface Block {
  readonly kit: Kit;
  /** The variable that holds the state, or a `stateT` block's run cell. */
  readonly variable: string;
  readonly isWritable?: boolean;
}

/** The function or class body that is being visited. */
export interface Frame {
  /** The block whose own function this is. */
  readonly block?: Block;
  readonly isAsync?: boolean;
  readonly refusesArguments?: boolean;
  /** The part of the function, among those that restrict binds. */
  region?: "parameters" | "try" | "finally";
  /** Set inside the argument of `$.set`. */
  pendingSet?: { hasRead: boolean };
  /** The expressions that run an action. Each must be followed by a check for failure. */
  readonly binds: Set<t.Node>;
}
