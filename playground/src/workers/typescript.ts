// TypeScript's language service, for one file. Each question brings the text that it is about.
import { expose } from "comlink";
import ts from "typescript";
import type { Problem, Span } from "../problem.ts";
import { declarations, paths } from "./declarations.ts";
import { danglingDot, unfinishedLine } from "./unfinished-lines.ts";

/** What TypeScript says of a name. */
export interface Description extends Span {
  readonly signature: string;
  readonly documentation: string;
  readonly example: string;
}

/** The type that a `// ^?` comment asks for, and the end of that comment. */
export interface Answer {
  readonly at: number;
  readonly signature: string;
}

export type Compiled = { code: string; map: string } | { problem: Problem };

const FILE = "/main.ts";
const LONGEST_SIGNATURE = 1000;

const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  lib: ["lib.es2024.d.ts", "lib.esnext.disposable.d.ts", "lib.webworker.d.ts"],
  types: [],
  strict: true,
  paths,
};

let [source, version] = ["", 0];
const read = (file: string) => (file === FILE ? source : declarations.get(file));

const service = ts.createLanguageService({
  getCompilationSettings: () => options,
  getCurrentDirectory: () => "/",
  getDefaultLibFileName: () => "/lib/lib.d.ts",
  getScriptFileNames: () => [FILE],
  getScriptVersion: (file) => String(file === FILE ? version : 0),
  getScriptSnapshot(file) {
    const text = read(file);
    return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
  },
  fileExists: (file) => read(file) !== undefined,
  readFile: read,
});

function serviceFor(text: string): ts.LanguageService {
  if (text !== source) [source, version] = [text, version + 1];
  return service;
}

function problemOf({ start = 0, length = 0, code, messageText }: ts.Diagnostic): Problem {
  const message = `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  return { from: start, to: start + length, severity: "error", message };
}

function describe(text: string, at: number): Description | undefined {
  const info = serviceFor(text).getQuickInfoAtPosition(FILE, at, LONGEST_SIGNATURE);
  if (!info) return;
  return {
    from: info.textSpan.start,
    to: ts.textSpanEnd(info.textSpan),
    signature: ts.displayPartsToString(info.displayParts),
    documentation: ts.displayPartsToString(info.documentation),
    example: ts.displayPartsToString(info.tags?.find(({ name }) => name === "example")?.text),
  };
}

/** As in TypeScript's own playground, the caret of `// ^?` points at a name on the line above. */
function answerQueries(text: string): Answer[] {
  return Array.from(text.matchAll(/\n( *\/\/ *)\^\?$/gm)).flatMap((query) => {
    const above = text.lastIndexOf("\n", query.index - 1) + 1;
    const at = above + query[1]!.length;
    const signature = at < query.index && describe(text, at)?.signature;
    return signature ? { at: query.index + query[0].length, signature } : [];
  });
}

const syntaxErrorsOf = (text: string) => serviceFor(text).getSyntacticDiagnostics(FILE);

function checkSyntax(text: string): Problem[] {
  const errors = syntaxErrorsOf(text);
  if (!errors[0]) return [];
  const problems = errors.map(problemOf);
  // The service reuses the nodes of its own tree for the next text.
  const file = ts.createSourceFile(FILE, text, options.target!, true);
  const unfinished = unfinishedLine(
    file,
    errors[0].start,
    (other) => syntaxErrorsOf(other)[0]?.start,
  );
  return unfinished ? [unfinished] : problems;
}

/** The codes of "Property does not exist", without and with a suggestion. */
const UNKNOWN_PROPERTY = new Set([2339, 2551]);

function checkTypes(text: string): Problem[] {
  return serviceFor(text)
    .getSemanticDiagnostics(FILE)
    .map(
      (error) =>
        (UNKNOWN_PROPERTY.has(error.code) && danglingDot(error.file!, error.start!)) ||
        problemOf(error),
    );
}

const typescript = {
  describe,
  checkSyntax,

  check(text: string): { problems: Problem[]; answers: Answer[] } {
    const syntax = checkSyntax(text);
    return {
      problems: syntax.length > 0 ? syntax : checkTypes(text),
      answers: answerQueries(text),
    };
  },

  complete(text: string, at: number): { name: string; kind: string; sortText: string }[] {
    const entries = serviceFor(text).getCompletionsAtPosition(FILE, at, {})?.entries ?? [];
    return entries.map(({ name, kind, sortText }) => ({ name, kind, sortText }));
  },

  /** Turns an expansion into the body of a function of `require` and `exports`. */
  compile(text: string): Compiled {
    const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, {
      fileName: FILE,
      reportDiagnostics: true,
      compilerOptions: { target: options.target, module: ts.ModuleKind.CommonJS, sourceMap: true },
    });
    if (diagnostics?.[0]) return { problem: problemOf(diagnostics[0]) };
    return { code: outputText.replace(/\/\/# sourceMappingURL=\S+$/, ""), map: sourceMapText! };
  },
};

export type TypeScript = typeof typescript;
expose(typescript);
