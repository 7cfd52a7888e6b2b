// Turns a file into what Node can run, with its source map inline.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseSync, type PluginItem, type TransformOptions, transformSync } from "@babel/core";
import type { Statement } from "@babel/types";
import stateMacro from "../babel.js";
import { decodeSource } from "../decode.js";
import { expandSource, type SourceMap } from "../expand-source.js";
import { withoutBabelFrames } from "../frames.js";
import { loadNow } from "../here.cjs";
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

export function compileTypeScript(filename: string, format: Format): string {
  const plugins: PluginItem[] = [
    stateMacro,
    [loadNow("@babel/plugin-transform-typescript"), { allowDeclareFields: true }],
    loadNow("@babel/plugin-transform-explicit-resource-management"),
  ];
  if (format === "commonjs") {
    plugins.push([
      loadNow("@babel/plugin-transform-modules-commonjs"),
      { allowTopLevelThis: true },
    ]);
  }
  const { code, map } = withoutBabelFrames(() =>
    transformSync(read(filename), {
      ...ALONE,
      filename,
      plugins,
      sourceType: format === "module" ? "module" : "unambiguous",
      parserOpts: { allowReturnOutsideFunction: format === "commonjs" },
      sourceMaps: true,
      compact: false,
      // Or `import()` of an ES module would become `require`.
      caller: { name: "state.macro/register", supportsDynamicImport: true },
    })!,
  );
  return withMap(code!, map!, filename);
}

export function compileJavaScript(source: string, filename: string): string {
  const expanded = withoutBabelFrames(() => expandSource(source, filename));
  return expanded ? withMap(expanded.code, expanded.map, filename) : source;
}
