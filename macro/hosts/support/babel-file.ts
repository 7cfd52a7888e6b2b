// Runs the transform on a file that Babel is compiling. Both Babel front doors come through here.
import type { Node, Program } from "@babel/types";
import { Refusal } from "../../errors/refuse.js";
import { expandProgram } from "../../transform/index.js";
import { Children, type VisitorKeys } from "../../transform/syntax/children.js";
import { mentionsMacro } from "./quick-filters.js";

/** The parts of Babel's API and of its `File` that are the same in Babel 7 and 8. */
export interface BabelApi {
  readonly types: { readonly VISITOR_KEYS: VisitorKeys };
}

export interface BabelFile {
  readonly code?: string;
  readonly path: { readonly node: Program; readonly scope: { crawl(): void } };
  buildCodeFrameError(node: Node, message: string, type: ErrorConstructor): Error;
}

const TOO_DEEP =
  "state.macro: This file nests too deeply for Babel once expanded. " +
  "Move the inner part into a function or a variable.";

const childrenByHost = new WeakMap<VisitorKeys, Children>();

export function expandBabelFile({ types }: BabelApi, file: BabelFile): void {
  // There is no text when Babel was handed a bare AST.
  if (file.code && !mentionsMacro(file.code)) return;
  let children = childrenByHost.get(types.VISITOR_KEYS);
  if (!children) {
    children = new Children(types.VISITOR_KEYS);
    childrenByHost.set(types.VISITOR_KEYS, children);
  }
  try {
    // Later plugins drop imports and rename variables by what Babel's scopes say.
    if (expandProgram(file.path.node, children)) file.path.scope.crawl();
  } catch (error) {
    if (error instanceof RangeError) throw new Error(TOO_DEEP, { cause: error });
    if (!(error instanceof Refusal)) throw error;
    const { line, column } = error.node.loc?.start ?? {};
    // babel-plugin-macros rewrites the message of an error with any other name.
    const fields = { name: "MacroError", code: error.code, loc: { line, column } };
    throw Object.assign(file.buildCodeFrameError(error.node, error.message, Error), fields);
  }
}
