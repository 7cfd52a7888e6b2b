// Turns a file into what Node can run, with its source map inline.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseSync, type PluginItem, type TransformOptions, transformSync } from "@babel/core";
import type { Statement } from "@babel/types";
import stateMacro from "../babel.js";
import { decodeSource } from "../support/decode-source.js";
import { expandSource, type SourceMap } from "../../expander/index.js";
import { withoutBabelFrames } from "../support/short-stack.js";
import { loadNow } from "../support/package-paths.cjs";
import type { Format } from "./files.js";

const ALONE: TransformOptions = {
  configFile: false,
  babelrc: false,
  browserslistConfigFile: false,
};

function withMap(code: string, map: SourceMap, filename: string): string {
  // A URL, since a path may hold characters such as # that mean something in one.
  const json = JSON.stringify({ ...map, sources: [pathToFileURL(filename).href] });
  const data = Buffer.from(json).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

function read(filename: string): string {
  const bytes = readFileSync(filename);
  try {
    return decodeSource(bytes);
  } catch (cause) {
    throw new Error(`Cannot read ${filename}: ${(cause as Error).message}`, { cause });
  }
}

function isModuleSyntax(statement: Statement): boolean {
  if (statement.type === "ImportDeclaration") return statement.importKind !== "type";
  if (statement.type === "ExportDefaultDeclaration") return true;
  if (statement.type === "ExportNamedDeclaration" || statement.type === "ExportAllDeclaration") {
    return statement.exportKind !== "type";
  }
  return false;
}

/** Node's rule for a file whose package has no `type`: ESM if it has ESM syntax. */
export function detectFormat(filename: string): Format {
  const parserOpts: TransformOptions["parserOpts"] = {
    plugins: ["typescript", "decorators", "decoratorAutoAccessors"],
    allowReturnOutsideFunction: true,
    // Compiling reports what is wrong; this only looks at the imports and exports.
    errorRecovery: true,
  };
  const { program } = withoutBabelFrames(() =>
    parseSync(read(filename), { ...ALONE, filename, sourceType: "unambiguous", parserOpts })!,
  );
  const statements = program.body;
  if (statements.some(isModuleSyntax)) return "module";
  // With no import or export at all, only `import.meta` or a top-level `await` made it a module.
  const isBare = !statements.some(({ type }) => /^(TS)?(Import|Export)/.test(type));
  return isBare && program.sourceType === "module" ? "module" : "commonjs";
}

function transform(filename: string, format: Format, extra: PluginItem[]): string {
  const plugins: PluginItem[] = [
    stateMacro,
    [loadNow("@babel/plugin-transform-typescript"), { allowDeclareFields: true }],
    ...extra,
    loadNow("@babel/plugin-transform-explicit-resource-management"),
  ];
  if (format === "commonjs") {
    plugins.push([
      loadNow("@babel/plugin-transform-modules-commonjs"),
      { allowTopLevelThis: true },
    ]);
  }
  const { code, map } = transformSync(read(filename), {
    ...ALONE,
    filename,
    plugins,
    sourceType: format === "module" ? "module" : "unambiguous",
    parserOpts: { allowReturnOutsideFunction: format === "commonjs" },
    sourceMaps: true,
    compact: false,
    // Or `import()` of an ES module would become `require`.
    caller: { name: "state.macro/register", supportsDynamicImport: true },
  })!;
  return withMap(code!, map!, filename);
}

interface TsconfigReader {
  getTsconfig(
    from: string,
  ): { path: string; config: { compilerOptions?: Record<string, unknown> } } | null;
}

/** The older decorators look the same and are called differently, so guessing would go wrong. */
function standardDecorators(filename: string): PluginItem {
  const tsconfig = loadNow<TsconfigReader>("get-tsconfig").getTsconfig(filename);
  if (tsconfig?.config.compilerOptions?.experimentalDecorators) {
    throw new Error(
      `${filename} has decorators, and ${tsconfig.path} asks for experimentalDecorators, which state.macro/register does not run. Use standard decorators, or compile with SWC.`,
    );
  }
  return [loadNow("@babel/plugin-proposal-decorators"), { version: "2023-11" }];
}

export function compileTypeScript(filename: string, format: Format): string {
  return withoutBabelFrames(() => {
    try {
      return transform(filename, format, []);
    } catch (error) {
      // Few files have decorators, and the rest need not wait for their plugin to load.
      const { missingPlugin } = error as { missingPlugin?: string | string[] };
      if (!String(missingPlugin).includes("decorator")) throw error;
      return transform(filename, format, [standardDecorators(filename)]);
    }
  });
}

export function compileJavaScript(source: string, filename: string): string {
  const expanded = withoutBabelFrames(() => expandSource(source, filename));
  return expanded ? withMap(expanded.code, expanded.map, filename) : source;
}
