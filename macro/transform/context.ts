// What the passes know about the file, and about the place they have reached in it.
import type * as t from "@babel/types";
import type { Analysis } from "./analysis/index.js";
import type { Kit } from "./analysis/bindings.js";
import type { Declarations } from "./compile/declarations.js";
import type { RuntimeImports } from "./imports.js";

export interface FileContext extends Analysis {
  readonly runtime: RuntimeImports;
  readonly declarations: Declarations;
}

export interface Block {
  readonly kit: Kit;
  /** The variable that holds the state, or a `stateT` block's run cell. */
  readonly variable: string;
}

/** The function that is being visited. */
export interface Frame {
  /** The block whose own function this is. */
  readonly block?: Block;
  readonly isAsync?: boolean;
  /** The expressions that run an action. Each must be followed by a check for failure. */
  readonly binds: Set<t.Node>;
}
