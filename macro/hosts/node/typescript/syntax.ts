// What a file's syntax says about it as a module.
import ts from "typescript";
import type { Format } from "../files.js";

const COMMONJS_VARIABLES = new Set(["require", "module", "exports", "__filename", "__dirname"]);

const parse = (text: string, file: string): ts.SourceFile =>
  ts.createSourceFile(file, text, ts.ScriptTarget.ESNext);

export const isImportMeta = (node: ts.Node): boolean =>
  ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword;

const usesImportMeta = (node: ts.Node): boolean =>
  isImportMeta(node) || !!ts.forEachChild(node, usesImportMeta);

function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some((one) => one.kind === kind);
}

const isAmbient = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.DeclareKeyword);

function importsOrExports(node: ts.Statement): boolean {
  if (ts.isImportDeclaration(node)) return !node.importClause?.isTypeOnly;
  if (ts.isExportDeclaration(node)) return !node.isTypeOnly;
  if (ts.isExportAssignment(node)) return !node.isExportEquals;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return false;
  if (ts.isImportEqualsDeclaration(node) || isAmbient(node)) return false;
  return hasModifier(node, ts.SyntaxKind.ExportKeyword);
}

function awaitsAtTopLevel(node: ts.Node): boolean {
  if (ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword) return true;
  const { AwaitUsing } = ts.NodeFlags;
  if (ts.isVariableDeclarationList(node) && (node.flags & AwaitUsing) === AwaitUsing) return true;
  return !ts.isFunctionLike(node) && !!ts.forEachChild(node, awaitsAtTopLevel);
}

function namesIn(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => ("name" in element ? namesIn(element.name) : []));
}

/** The names that a statement declares with `let`, `const` or `class`. */
function lexicalNamesOf(node: ts.Statement): string[] {
  if (isAmbient(node)) return [];
  if (ts.isClassDeclaration(node)) return node.name ? [node.name.text] : [];
  if (!ts.isVariableStatement(node)) return [];
  const { flags, declarations } = node.declarationList;
  return flags & ts.NodeFlags.BlockScoped ? declarations.flatMap(({ name }) => namesIn(name)) : [];
}

/** Whether the file declares a variable that CommonJS already has, which only an ES module may. */
export function redeclaresCommonJs({ statements }: ts.SourceFile): boolean {
  return statements.flatMap(lexicalNamesOf).some((name) => COMMONJS_VARIABLES.has(name));
}

/** Node's rule for a file whose package has no `type`: ESM if it cannot run as CommonJS. */
export function detectFormat(text: string, file: string): Format {
  const source = parse(text, file);
  const isModule =
    source.statements.some(importsOrExports) ||
    [redeclaresCommonJs, usesImportMeta, awaitsAtTopLevel].some((test) => test(source));
  return isModule ? "module" : "commonjs";
}

export function staticImportsOf(code: string): string[] {
  return parse(code, "module.js").statements.flatMap((node) => {
    const isImport = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    return isImport && node.moduleSpecifier ? (node.moduleSpecifier as ts.StringLiteral).text : [];
  });
}
