// Has TypeScript compile one file, with the settings that decide what the output does.
import ts from "typescript";
import { type Diagnostic, sourceError } from "../../../expander/diagnostics.js";
import type { Expanded, SourceMap } from "../../../expander/index.js";
import { SourceText } from "../../../expander/source-text.js";
import type { Disk } from "../cache/disk.js";
import type { Format } from "../files.js";
import { paths } from "../paths.js";
import { inOwnScope, renameAddedRequires, replaceImportMeta } from "./as-commonjs.js";
import { redeclaresCommonJs } from "./syntax.js";
import { projectOf } from "./tsconfig.js";

export interface Source {
  readonly text: string;
  readonly file: string;
  /** The format to compile it to. */
  readonly format: Format;
  readonly disk: Disk;
}

const { ES2022, ESNext } = ts.ScriptTarget;

/** Settings about which files are written, and where. */
const NO_OTHER_OUTPUT: ts.CompilerOptions = Object.fromEntries(
  `noEmit noEmitOnError emitDeclarationOnly declaration declarationMap declarationDir composite
  incremental tsBuildInfoFile outFile outDir rootDir inlineSourceMap mapRoot sourceRoot emitBOM
  importHelpers noEmitHelpers rewriteRelativeImportExtensions removeComments`
    .split(/\s+/)
    .map((name) => [name, undefined]),
);

function optionsFor({ file, format, disk }: Source): ts.CompilerOptions {
  const { options, path } = projectOf(file, disk);
  const { jsx = ts.JsxEmit.Preserve, target = ESNext } = options;
  const leavesJsx = jsx === ts.JsxEmit.Preserve || jsx === ts.JsxEmit.ReactNative;
  return {
    ...options,
    ...NO_OTHER_OUTPUT,
    useDefineForClassFields: options.useDefineForClassFields ?? target >= ES2022,
    // Node runs all of ES2022, and neither decorators nor `using`.
    target: ES2022,
    // Node16, unlike CommonJS, leaves `import()` as it is.
    module: format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.Node16,
    moduleResolution: ts.ModuleResolutionKind[format === "module" ? "Bundler" : "Node16"],
    esModuleInterop: options.esModuleInterop ?? true,
    jsx: leavesJsx ? ts.JsxEmit.ReactJSX : jsx,
    isolatedModules: !path || options.isolatedModules || options.verbatimModuleSyntax || false,
    preserveConstEnums: true,
    allowJs: true,
    sourceMap: true,
    suppressOutputPathCheck: true,
    types: [],
  };
}

/** Files that are read only for their types, kept for the next file that needs them. */
const typeSources = new Map<string, ts.SourceFile>();

function hostFor(source: ts.SourceFile, options: ts.CompilerOptions, disk: Disk): ts.CompilerHost {
  return {
    ...ts.createCompilerHost(options),
    ...disk,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    getSourceFile(path, version) {
      if (path === source.fileName) return source;
      const text = disk.readFile(path);
      if (text === undefined) return;
      if (typeSources.get(path)?.text !== text) {
        typeSources.set(path, ts.createSourceFile(path, text, version));
      }
      return typeSources.get(path);
    },
  };
}

function programOf(input: Source): [ts.Program, ts.SourceFile] {
  const { text, file, format, disk } = input;
  const options = optionsFor(input);
  // Only types can say what a decorated member's metadata is, and whether an export is a type.
  const hasMetadata = options.emitDecoratorMetadata && /(^|[\s(])@[\w$(]/.test(text);
  const hasReExports = !options.isolatedModules && /\bexport\s*\{\s*[^\s}]/.test(text);
  options.noLib = !hasMetadata;
  options.noResolve = !hasMetadata && !hasReExports;
  options.isolatedModules ||= options.noResolve;

  const impliedNodeFormat = format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  // The extension .mjs or .mts would override the format.
  const name = paths.toTypeScript(format === "module" ? file : file.replace(/\.m([jt]s)$/, ".$1"));
  const source = ts.createSourceFile(name, text, { languageVersion: ESNext, impliedNodeFormat });
  return [ts.createProgram([name], options, hostFor(source, options, disk)), source];
}

function syntaxError(errors: readonly ts.Diagnostic[], text: string, file: string): Error {
  const source = new SourceText(text);
  const diagnostics = errors.map(({ start = 0, length = 0, messageText }): Diagnostic => ({
    severity: "error",
    code: "syntax",
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    start: source.positionOf(start),
    end: source.positionOf(start + length),
  }));
  return sourceError(diagnostics, source, file);
}

export function emit(input: Source): Expanded {
  const { text, file, format } = input;
  const [program, source] = programOf(input);
  const errors = program.getSyntacticDiagnostics(source);
  if (errors.length > 0) throw syntaxError(errors, text, file);
  let [code, map] = ["", ""];
  const write = (name: string, output: string): void => {
    if (name.endsWith(".map")) map = output;
    else code = output.replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  };
  const isCommonJs = format === "commonjs";
  const needsOwnScope = isCommonJs && ts.isExternalModule(source) && redeclaresCommonJs(source);
  const after = [
    ...(isCommonJs && text.includes("import.meta") ? [replaceImportMeta(file)] : []),
    ...(needsOwnScope ? [renameAddedRequires] : []),
  ];
  program.emit(source, write, undefined, false, { after });
  return {
    code: needsOwnScope ? inOwnScope(code) : code,
    map: { ...(JSON.parse(map) as SourceMap), sources: [file], sourcesContent: [text] },
  };
}
