// Babel reads and prints a tree by recursion, outside any plugin, so a full stack there cannot be
// caught. For the rare file that may be that deep, we try those steps first, where it can.
import { mentionsMacro } from "../../quick-filters.js";

/** Babel's stack holds a few hundred levels of the costliest syntax. */
const SAFE_DEPTH = 100;

/** What opens a level, closes one, ends a chain of operators, or makes such a chain longer. */
const MARKS = /([([{])|([)\]}])|(?:;\s*)?\belse\b|([,;])|[-+*/%&|^?:.!~<=]/g;

/** A quick guess from the text. Too high a guess only costs the time of a trial. */
export function mayBeTooDeep(code: string): boolean {
  const outer: number[] = [];
  let depth = 0;
  for (const [, opens, closes, ends] of code.matchAll(MARKS)) {
    if (opens) outer.push(++depth);
    else if (closes) depth = outer.pop() ?? 0;
    else if (ends) depth = outer.at(-1) ?? 0;
    else depth++;
    if (depth > SAFE_DEPTH) return true;
  }
  return false;
}

export function tooDeep(cause: RangeError, filename?: string): Error {
  const message =
    "state.macro: This file nests too deeply for Babel. " +
    "Move the inner part into a function or a variable.";
  return new Error(filename ? `${filename}: ${message}` : message, { cause });
}

export interface Traverser {
  traverse(tree: object, visitor: object): void;
}

/** A `parserOverride` that gives no tree, so that Babel or another plugin still parses the file. */
export function tryParsing(api: Traverser) {
  return (
    code: string,
    options: { sourceFileName?: string },
    parse: (code: string, options: object) => object,
  ): undefined => {
    if (!mentionsMacro(code) || !mayBeTooDeep(code)) return;
    try {
      api.traverse(parse(code, options), {});
    } catch (error) {
      // Babel will find any other error again, and report it in its own way.
      if (error instanceof RangeError) throw tooDeep(error, options.sourceFileName);
    }
  };
}
