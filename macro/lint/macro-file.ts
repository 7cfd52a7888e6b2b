// What the transform's own analysis and checks say of a file. ESLint's tree has another shape than
// Babel's, so the text is parsed again, and nodes are matched by their place in it.
import type { Diagnostic } from "../errors/diagnostics.js";
import { isComponent, parseComponent } from "../expander/components.js";
import { NODE_KEYS } from "../expander/node-keys.js";
import { isParseError, parseSource } from "../expander/parse.js";
import { SourceText } from "../expander/source-text.js";
import { mentionsMacro } from "../quick-filters.js";
import { type Analysis, analyze } from "../transform/analysis/index.js";
import { check } from "../transform/check/index.js";
import { Children } from "../transform/syntax/children.js";

export interface MacroFile {
  readonly analysis: Analysis;
  readonly diagnostics: readonly Diagnostic[];
}

const children = new Children(NODE_KEYS);

function read(text: string, filename: string): MacroFile | undefined {
  if (!mentionsMacro(text)) return;
  try {
    const { program, mistakes } = isComponent(filename)
      ? parseComponent(new SourceText(text), filename)
      : parseSource(text, filename);
    const analysis = analyze(program, children);
    return analysis && { analysis, diagnostics: [...mistakes, ...check(analysis)] };
  } catch (error) {
    // Syntax is for ESLint's parser to judge.
    if (!isParseError(error)) throw error;
  }
}

/** ESLint takes one file at a time, and every rule asks about it. */
let last: { text: string; filename: string; file: MacroFile | undefined } | undefined;

/** Gives nothing for a file that does not load the macro. */
export function macroFileOf(text: string, filename: string): MacroFile | undefined {
  if (last?.text !== text || last.filename !== filename) {
    last = { text, filename, file: read(text, filename) };
  }
  return last.file;
}
