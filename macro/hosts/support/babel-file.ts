// Runs the transform on a file that Babel is compiling. Both Babel front doors come through here.
import type { Scope } from "@babel/traverse";
import type { Node, Program } from "@babel/types";
import type { Diagnostic } from "../../errors/diagnostics.js";
import { Refusal } from "../../errors/refusal.js";
import { expandProgram } from "../../transform/index.js";
import { Children, type VisitorKeys } from "../../transform/syntax/children.js";
import { mentionsMacro } from "../../quick-filters.js";
import { mayBeTooDeep, tooDeep } from "./babel-depth.js";
import { supplyJestFactories, type Types } from "./jest-factories.js";

/** The parts of Babel's API and of its `File` that are the same in Babel 7 and 8. */
export interface BabelApi {
  readonly types: Types & { readonly VISITOR_KEYS: VisitorKeys };
}

export interface BabelFile {
  readonly code?: string;
  readonly opts: { readonly filename?: string | null };
  readonly path: { readonly node: Program; readonly scope: Scope; toString(): string };
  buildCodeFrameError(node: Node, message: string, type: ErrorConstructor): Error;
}

/** Babel reads the whole file for each code frame, so later errors give only their position. */
const MAX_FRAMES = 20;

const childrenByHost = new WeakMap<VisitorKeys, Children>();

export function expandBabelFile({ types }: BabelApi, file: BabelFile): void {
  // There is no text when Babel was handed a bare AST.
  if (file.code && !mentionsMacro(file.code)) return;
  let children = childrenByHost.get(types.VISITOR_KEYS);
  if (!children) {
    children = new Children(types.VISITOR_KEYS);
    childrenByHost.set(types.VISITOR_KEYS, children);
  }
  let warnings = 0;
  const warn = (warning: Diagnostic): void =>
    console.warn(
      `${placeOf(file, warning)}: warning: ${framed(file, warning, warnings++).message}`,
    );
  const { node, scope } = file.path;
  const ownNames = Object.keys(scope.bindings);
  try {
    if (!expandProgram(node, children, warn)) return;
    // Later plugins drop imports and rename variables by what Babel's scopes say.
    scope.crawl();
    if (!file.code || file.code.includes("jest")) supplyJestFactories(scope, ownNames, types);
    // A trial of Babel's printer, which needs more stack than the crawl.
    if (file.code && mayBeTooDeep(file.code)) file.path.toString();
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(error);
    if (!(error instanceof Refusal)) throw error;
    throw buildError(file, error);
  }
}

function placeOf({ opts }: BabelFile, { node }: Diagnostic): string {
  const { line = 1, column = 0 } = node.loc?.start ?? {};
  return `${opts.filename ?? "unknown file"}:${line}:${column + 1}`;
}

function framed(file: BabelFile, { node, message }: Diagnostic, index: number): Error {
  if (index < MAX_FRAMES) return file.buildCodeFrameError(node, message, Error);
  return new Error(`${message} (${node.loc?.start.line}:${node.loc?.start.column})`);
}

/** The first error as Babel reports one, with the others below it. */
function buildError(file: BabelFile, { errors }: Refusal): Error {
  const all = errors.map((diagnostic, index) => {
    const { node, code } = diagnostic;
    const { line, column } = node.loc?.start ?? {};
    const error = framed(file, diagnostic, index);
    // babel-plugin-macros rewrites the message of an error with any other name.
    return Object.assign(error, { name: "MacroError", code, loc: { line, column } });
  });
  const first = all[0]!;
  const message = all.map((error) => error.message).join("\n\n");
  // The command line of a host may print the stack and not the message.
  const stack = first.stack?.replace(first.message, () => message);
  return Object.assign(first, { message, stack });
}
