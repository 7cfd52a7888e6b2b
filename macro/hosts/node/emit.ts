// Has TypeScript compile one file, with the settings that decide what the output does.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { type Diagnostic, sourceError } from "../../expander/diagnostics.js";
import type { Expanded, SourceMap } from "../../expander/index.js";
import { SourceText } from "../../expander/source-text.js";
import type { Format } from "./files.js";
import { projectOf } from "./tsconfig.js";

const { ES2022, ESNext } = ts.ScriptTarget;

/** Settings about which files are written, and where. */
const NO_OTHER_OUTPUT: ts.CompilerOptions = Object.fromEntries(
  `noEmit noEmitOnError emitDeclarationOnly declaration declarationMap declarationDir composite
  incremental tsBuildInfoFile outFile outDir rootDir inlineSourceMap mapRoot sourceRoot emitBOM
  importHelpers noEmitHelpers rewriteRelativeImportExtensions removeComments`
    .split(/\s+/)
    .map((name) => [name, undefined]),
);

function optionsFor(file: string, format: Format): ts.CompilerOptions {
  const { options, path } = projectOf(file);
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
const typeSources = new Map<string, ts.SourceFile | undefined>();

/** CommonJS has no `import.meta`, so it gets an object with the same fields. */
function replaceImportMeta(file: string): ts.TransformerFactory<ts.SourceFile> {
  const url = JSON.stringify(pathToFileURL(file).href);
  const meta = `({ url: ${url}, filename: __filename, dirname: __dirname })`;
  return (context) => {
    const visit = (node: ts.Node): ts.Node =>
      ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword
        ? ts.factory.createIdentifier(meta)
        : ts.visitEachChild(node, visit, context);
    return (source) => ts.visitEachChild(source, visit, context);
  };
}

function programOf(text: string, file: string, format: Format): [ts.Program, ts.SourceFile] {
  const options = optionsFor(file, format);
  // Only types can say what a decorated member's metadata is, and whether an export is a type.
  const hasMetadata = options.emitDecoratorMetadata && /(^|[\s(])@[\w$(]/.test(text);
  const hasReExports = !options.isolatedModules && /\bexport\s*\{\s*[^\s}]/.test(text);
  options.noLib = !hasMetadata;
  options.noResolve = !hasMetadata && !hasReExports;
  options.isolatedModules ||= options.noResolve;

  const impliedNodeFormat = format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  // The extension .mjs or .mts would override the format.
  const name = format === "module" ? file : file.replace(/\.m([jt]s)$/, ".$1");
  const source = ts.createSourceFile(name, text, { languageVersion: ESNext, impliedNodeFormat });
  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.getSourceFile = (path, version) => {
    if (resolve(path) === name) return source;
    if (!typeSources.has(path)) typeSources.set(path, read(path, version));
    return typeSources.get(path);
  };
  return [ts.createProgram([name], options, host), source];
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

export function emit(text: string, file: string, format: Format): Expanded {
  const [program, source] = programOf(text, file, format);
  const errors = program.getSyntacticDiagnostics(source);
  if (errors.length > 0) throw syntaxError(errors, text, file);
  let [code, map] = ["", ""];
  const write = (name: string, output: string): void => {
    if (name.endsWith(".map")) map = output;
    else code = output.replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  };
  const hasMeta = format === "commonjs" && text.includes("import.meta");
  program.emit(source, write, undefined, false, {
    after: hasMeta ? [replaceImportMeta(file)] : [],
  });
  return {
    code,
    map: { ...(JSON.parse(map) as SourceMap), sources: [file], sourcesContent: [text] },
  };
}
