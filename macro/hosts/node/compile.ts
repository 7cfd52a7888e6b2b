// Turns a file into what Node can run, with its source map inline.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { composeMaps } from "../../expander/source-map.js";
import { decodeSource } from "../support/decode-source.js";
import { ownMapOf, withInlineMap } from "../support/map-comments.js";
import { emit } from "./emit.js";
import { expandFile } from "./expand-file.js";
import type { Format } from "./files.js";

export { resolveAsTsc } from "./resolve.js";

function read(file: string): string {
  const bytes = readFileSync(file);
  try {
    return decodeSource(bytes);
  } catch (cause) {
    throw new Error(`Cannot read ${file}: ${(cause as Error).message}`, { cause });
  }
}

function isModuleSyntax(node: ts.Node): boolean {
  if (ts.isImportDeclaration(node)) return !node.importClause?.isTypeOnly;
  if (ts.isExportDeclaration(node)) return !node.isTypeOnly;
  if (ts.isExportAssignment(node)) return !node.isExportEquals;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return false;
  if (ts.isImportEqualsDeclaration(node)) return false;
  if (ts.isMetaProperty(node)) return node.keywordToken === ts.SyntaxKind.ImportKeyword;
  if (ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword) return true;
  if (node.kind === ts.SyntaxKind.ExportKeyword) return true;
  if (ts.isModuleBlock(node)) return false;
  if (ts.isFunctionLike(node)) return !!ts.forEachChild(node, usesImportMetaOrExport);
  return !!ts.forEachChild(node, isModuleSyntax);
}

function usesImportMetaOrExport(node: ts.Node): boolean {
  if (ts.isMetaProperty(node) || node.kind === ts.SyntaxKind.ExportKeyword) {
    return isModuleSyntax(node);
  }
  return !!ts.forEachChild(node, usesImportMetaOrExport);
}

const parse = (file: string): ts.SourceFile =>
  ts.createSourceFile(file, read(file), ts.ScriptTarget.ESNext);

/** Node's rule for a file whose package has no `type`: ESM if it has ESM syntax. */
export function detectFormat(file: string): Format {
  return isModuleSyntax(parse(file)) ? "module" : "commonjs";
}

/** The specifiers of a file's `import` and `export` declarations. */
export function staticImportsOf(file: string): string[] {
  return parse(file).statements.flatMap((node) => {
    const isImport = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    return isImport && node.moduleSpecifier ? (node.moduleSpecifier as ts.StringLiteral).text : [];
  });
}

export function compile(file: string, format: Format): string {
  const text = read(file);
  const expanded = expandFile(text, file);
  const { code, map } = emit(expanded?.code ?? text, file, format);
  const earlier = expanded?.map ?? ownMapOf(text, file);
  return withInlineMap({ code, map: earlier ? composeMaps(map, earlier) : map }, file);
}
