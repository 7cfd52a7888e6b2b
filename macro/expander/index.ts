// Text in, text out, for the hosts that do not run Babel themselves. It runs in a browser too.
import type * as t from "@babel/types";
import type { Diagnostic as Finding } from "../errors/diagnostics.js";
import { Refusal } from "../errors/refusal.js";
import { mentionsMacro } from "../quick-filters.js";
import { expandProgram } from "../transform/index.js";
import { Children } from "../transform/syntax/children.js";
import { isComponent, parseComponent } from "./components.js";
import { type Diagnostic, type SourceError, sourceError } from "./diagnostics.js";
import { NODE_KEYS } from "./node-keys.js";
import { isParseError, parseSource } from "./parse.js";
import type { Piece } from "./print/output.js";
import { Printer } from "./print/printer.js";
import { composeMaps, mapPieces, type SourceMap } from "./source-map.js";
import { SourceText } from "./source-text.js";

export type { Diagnostic, SourceError, SourceMap };

export interface Expanded {
  readonly code: string;
  /** Maps each token. Code that stands for none of the user's maps to nothing. */
  readonly map: SourceMap;
}

export interface Expansion {
  /** Missing if the file has errors, or does not use the macro. */
  readonly expanded?: Expanded;
  /** In source order. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Options {
  /** The map from the text to what it was made from. The expansion's map then leads there. */
  readonly inputMap?: SourceMap | undefined;
  /** The file name whose extension gives the syntax, if the file's own does not. */
  readonly parseAs?: string;
  /**
   * Leaves second copies of the user's code out of the map. A tool that measures coverage through
   * the map would report them as code that no test runs.
   */
  readonly forCoverage?: boolean;
}

const TOO_DEEP =
  "state.macro: This file nests too deeply to expand. " +
  "Move the inner part into a function or a variable.";

const children = new Children(NODE_KEYS);

/**
 * Expands the macro and nothing else: every byte outside its forms stays as written. The extension
 * of `filename` picks the syntax. What is wrong with the text is returned, and never thrown.
 */
export function expand(text: string, filename: string, options: Options = {}): Expansion {
  if (!mentionsMacro(text)) return { diagnostics: [] };
  const source = new SourceText(text);
  const diagnostics: Diagnostic[] = [];
  let pieces: Piece[] | undefined;
  try {
    pieces = expandToPieces(source, options.parseAs ?? filename, !options.forCoverage, (warning) =>
      diagnostics.push(placed(warning, source)),
    );
  } catch (error) {
    return { diagnostics: diagnosticsOf(error, source) };
  }
  if (!pieces) return { diagnostics };
  let code = "";
  for (const piece of pieces) code += piece.text;
  const ownMap = mapPieces(pieces, code, source, filename);
  const map = options.inputMap ? composeMaps(ownMap, options.inputMap) : ownMap;
  return { expanded: { code, map }, diagnostics };
}

/** `expand` for a build: throws a `SourceError` with every error, and passes each warning on. */
export function expandSource(
  text: string,
  filename: string,
  options: Options & { warn(warning: SourceError): void },
): Expanded | undefined {
  const { expanded, diagnostics } = expand(text, filename, options);
  if (diagnostics.length === 0) return expanded;
  const source = new SourceText(text);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw sourceError(errors, source, filename);
  for (const warning of diagnostics) options.warn(sourceError([warning], source, filename));
  return expanded;
}

function expandToPieces(
  source: SourceText,
  filename: string,
  mapsCopies: boolean,
  warn: (warning: Finding) => void,
): Piece[] | undefined {
  const inComponent = isComponent(filename);
  const { program, comments, mistakes } = inComponent
    ? parseComponent(source, filename)
    : parseSource(source.text, filename);
  if (mistakes.length > 0) throw new Refusal(mistakes, mistakes);
  const printer = new Printer(program, source);
  if (!expandProgram(program, children, warn, mapsCopies)) return;
  // A component is a module without an `export {}`, and Vue refuses one.
  if (inComponent) program.body = program.body.filter((node) => !isAddedExport(node));
  return printer.print(comments);
}

const isAddedExport = ({ type, start }: t.Node): boolean =>
  type === "ExportNamedDeclaration" && start === undefined;

function placed({ node, ...finding }: Finding, source: SourceText): Diagnostic {
  return { ...finding, start: source.positionOf(node.start!), end: source.positionOf(node.end!) };
}

function diagnosticsOf(error: unknown, source: SourceText): Diagnostic[] {
  const at = (index: number, code: string, message: string): Diagnostic[] => {
    const start = source.positionOf(index);
    return [{ severity: "error", code, message, start, end: start }];
  };
  if (error instanceof Refusal) return error.withWarnings.map((finding) => placed(finding, source));
  if (isParseError(error)) return at(error.loc.index, "syntax", error.message);
  // Firefox has an InternalError for a full stack.
  if (error instanceof RangeError || (error as Error).name === "InternalError") {
    return at(0, "too-deep", TOO_DEEP);
  }
  throw error;
}
