// Errors and warnings as data, and as the text that hosts show.
import type { Position } from "./parse.js";
import type { SourceText } from "./source-text.js";

export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** A code of the catalogue, or else `syntax` or `too-deep`. */
  readonly code: string;
  readonly message: string;
  readonly start: Position;
  readonly end: Position;
}

/** What `expandSource` throws, and gives to `warn`. Its fields are those of the first diagnostic. */
export interface SourceError extends Error {
  readonly code: string;
  /** The line from 1 and the column from 0. */
  readonly loc: { readonly line: number; readonly column: number };
  readonly diagnostics: readonly Diagnostic[];
}

const LINES_ABOVE = 2;
const LINES_BELOW = 2;
/** A minified file may be one line. */
const MAX_WIDTH = 160;

/** The lines around a diagnostic, with a mark under its range. */
export function codeFrame(source: SourceText, { start, end }: Diagnostic): string {
  const last = Math.min(source.lineStarts.length, start.line + LINES_BELOW);
  const left = start.column < MAX_WIDTH - 20 ? 0 : start.column - MAX_WIDTH / 2;
  const gutter = (label: number | ""): string => `${String(label).padStart(`${last}`.length)} |`;
  const rows: string[] = [];
  for (let line = Math.max(1, start.line - LINES_ABOVE); line <= last; line++) {
    const from = source.lineStarts[line - 1]! + left;
    const to = Math.min(from + MAX_WIDTH, source.lineStarts[line] ?? Infinity);
    const text = source.text.slice(from, to).trimEnd();
    rows.push(`${line === start.line ? ">" : " "} ${gutter(line)} ${text}`.trimEnd());
    if (line !== start.line) continue;
    const lead = text.slice(0, start.column - left).replace(/[^\t]/g, " ");
    const width = Math.min(end.index - start.index, text.length - lead.length);
    rows.push(`  ${gutter("")} ${lead}${"^".repeat(Math.max(1, width))}`);
  }
  return rows.join("\n");
}

/** One error that shows each diagnostic at its line. It has no stack to bury them. */
export function sourceError(
  diagnostics: readonly Diagnostic[],
  source: SourceText,
  filename: string,
): SourceError {
  const message = diagnostics
    .map((diagnostic) => {
      const place = `${filename}:${diagnostic.start.line}:${diagnostic.start.column + 1}`;
      const label = diagnostic.severity === "warning" ? "warning: " : "";
      return `${place}: ${label}${diagnostic.message}\n${codeFrame(source, diagnostic)}`;
    })
    .join("\n\n");
  const { code, severity, start } = diagnostics[0]!;
  const isSyntax = code === "syntax";
  const name = isSyntax ? "SyntaxError" : severity === "error" ? "MacroError" : "MacroWarning";
  const error = Object.assign(isSyntax ? new SyntaxError(message) : new Error(message), {
    name,
    stack: `${name}: ${message}`,
    // Babel's code, which callers may test for.
    code: isSyntax ? "BABEL_PARSE_ERROR" : code,
    loc: { line: start.line, column: start.column },
    diagnostics,
  });
  // Node prints an uncaught error's enumerable fields.
  return Object.defineProperty(error, "diagnostics", { enumerable: false });
}
