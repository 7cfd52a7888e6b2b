// Reads whatever tsc and esbuild read. Judging the code is the job of the compiler that comes next.
import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import type { Diagnostic } from "../errors/diagnostics.js";
import { misplacedYields } from "./misplaced-yields.js";

export interface Position {
  /** From 1. */
  readonly line: number;
  /** From 0. */
  readonly column: number;
  /** The offset in the source. */
  readonly index: number;
}

export interface ParseError extends SyntaxError {
  readonly reasonCode: string;
  readonly loc: Position;
}

export interface Parsed {
  readonly program: t.Program;
  readonly comments: readonly t.Comment[];
  /** Syntax errors that we have better words for than the next compiler has. */
  readonly mistakes: readonly Diagnostic[];
}

const PROPOSALS: ParserPlugin[] = [
  ...(["decoratorAutoAccessors", "deprecatedImportAssert"] as const),
  ...(["deferredImportEvaluation", "sourcePhaseImports"] as const),
];

/** Of the errors that Babel can read past, those that no compiler allows. */
const MALFORMED =
  /^(Missing(Semicolon|ClosingTag)|UnexpectedToken$|Unterminated|Invalid(Lhs|Cover|Digit|EscapeSequence$)|IllegalBreak|AwaitNotInAsync|YieldNotInGenerator)/;

export function isParseError(error: unknown): error is ParseError {
  return error instanceof SyntaxError && "reasonCode" in error;
}

/** The syntaxes to try in turn. With no known extension, the file may be any of them. */
function dialectsOf(filename: string): ParserPlugin[][] {
  let languages: ParserPlugin[][] = [["typescript", "jsx"], ["typescript"]];
  if (/\.[cm]?ts$/.test(filename)) languages = [["typescript"]];
  else if (/\.tsx$/.test(filename)) languages = [["typescript", "jsx"]];
  else if (/\.[cm]?jsx?$/.test(filename)) languages = [["jsx"]];
  // Only the standard syntax reads `@a [key]`, and only the legacy one `@a().b`.
  return languages.flatMap((language): ParserPlugin[][] => [
    [...language, ...PROPOSALS, "decorators"],
    [...language, ...PROPOSALS, "decorators-legacy"],
  ]);
}

/** Hides a token that TypeScript allows in a decorator, or after one, and Babel does not. */
function withoutStumblingBlock(text: string, index: number): string | undefined {
  const token = ["...", "!"].find((candidate) => text.startsWith(candidate, index));
  const before = text.slice(Math.max(0, index - 500), index);
  if (!token || !/@[\p{ID_Continue}$.!\s]+(\([^@]*\)\s*)?$/u.test(before)) return;
  return text.slice(0, index) + " ".repeat(token.length) + text.slice(index + token.length);
}

function parseDialect(text: string, options: ParserOptions): Parsed {
  for (;;) {
    try {
      const { program, comments, errors } = parse(text, options);
      const malformed = errors?.find(({ reasonCode }) => MALFORMED.test(reasonCode));
      if (malformed) throw malformed;
      const mistakes = errors?.some(({ reasonCode }) => reasonCode === "UnexpectedReservedWord")
        ? misplacedYields(program, text, options.startIndex ?? 0)
        : [];
      return { program, comments: comments ?? [], mistakes };
    } catch (error) {
      if (!isParseError(error)) throw error;
      const mended = withoutStumblingBlock(text, error.loc.index - (options.startIndex ?? 0));
      if (mended === undefined) throw error;
      text = mended;
    }
  }
}

/**
 * Parses a script in the syntax that its name suggests, or throws a `ParseError`.
 * `start` says where the text stands in a larger file.
 */
export function parseSource(text: string, filename: string, start?: Position): Parsed {
  const options: ParserOptions = {
    sourceType: /\.m[jt]s$/.test(filename) ? "module" : "unambiguous",
    errorRecovery: true,
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
    ...(start && { startIndex: start.index, startLine: start.line, startColumn: start.column }),
  };
  let furthest: ParseError | undefined;
  for (const plugins of dialectsOf(filename)) {
    try {
      return parseDialect(text, { ...options, plugins });
    } catch (error) {
      if (!isParseError(error)) throw error;
      // The dialect that read the most is the one that the file was written in.
      if (!furthest || error.loc.index > furthest.loc.index) furthest = error;
    }
  }
  throw furthest;
}
