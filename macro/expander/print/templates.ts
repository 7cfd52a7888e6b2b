// The text of each type of node, as a list of parts.
import type * as t from "@babel/types";
import { fieldOf, isEmpty } from "./originals.js";
import type { Printer } from "./printer.js";

/** A child, or a list with commas. The texts around it are written only if it is there. */
export interface Child {
  readonly key: string;
  readonly before: string;
  readonly after: string;
}

/** Gives the text or the parts that suit the node, or prints them itself. */
type Choice<N> = (
  node: N,
  printer: Printer,
  parent: t.Node | undefined,
) => string | readonly Part<N>[] | false | null | void;

export type Part<N = t.Node> = string | Child | Choice<N>;

type Templates = { readonly [N in t.Node as N["type"]]?: readonly Part<N>[] };

const the = (key: string, before = "", after = ""): Child => ({ key, before, after });

function either<N>(test: (node: N) => unknown, yes: Part<N>[], no: Part<N>[]): Choice<N> {
  return (node) => (test(node) ? yes : no);
}

function braced(key: string): Choice<t.Node> {
  return either((node) => isEmpty(fieldOf(node, key)), ["{}"], [the(key, "{ ", " }")]);
}

const BLANK_LINE_BEFORE = /\n[ \t\r]*\n[ \t]*$/;

/** Each item on a line of its own, one level in. */
function printLines(printer: Printer, parent: t.Node, keys: readonly string[]): void {
  const { out, source } = printer;
  const indent = out.indent + source.indentUnit;
  for (const key of keys) {
    ((fieldOf(parent, key) ?? []) as t.Node[]).forEach((item, index) => {
      const start = index > 0 && item.loc?.start.index;
      if (start && BLANK_LINE_BEFORE.test(source.text.slice(Math.max(0, start - 80), start))) {
        out.newline("");
      }
      out.newline(indent);
      printer.child(item, parent, key);
      if (key === "directives" && !out.endsWith(";")) out.write(";");
    });
  }
}

function block(...keys: string[]): Choice<t.Node> {
  return (node, printer) => {
    if (keys.every((key) => isEmpty(fieldOf(node, key)))) return "{}";
    const { out } = printer;
    const { indent } = out;
    out.write("{");
    printLines(printer, node, keys);
    out.newline(indent);
    return "}";
  };
}

function isShorthand({ shorthand, key, value }: t.ObjectProperty): boolean {
  const variable = value.type === "AssignmentPattern" ? value.left : value;
  return (
    shorthand && variable.type === "Identifier" && variable.name === (key as t.Identifier).name
  );
}

function printTemplate(node: t.TemplateLiteral, printer: Printer): void {
  node.quasis.forEach(({ value }, index) => {
    const expression = node.expressions[index];
    printer.out.write(expression ? `${value.raw}\${` : value.raw);
    if (!expression) return;
    printer.child(expression, node, "expressions");
    printer.out.write("}");
  });
}

function printSpecifiers(node: t.ImportDeclaration, printer: Printer): void {
  const { out } = printer;
  const firstNamed = node.specifiers.findIndex(({ type }) => type === "ImportSpecifier");
  node.specifiers.forEach((specifier, index) => {
    if (index > 0) out.write(", ");
    if (index === firstNamed) out.write("{ ");
    printer.child(specifier, node, "specifiers");
  });
  if (firstNamed >= 0) out.write(" }");
  if (node.specifiers.length > 0) out.write(" from ");
}

const isComputed = (node: { computed?: boolean }): unknown => node.computed;
const asyncKeyword = (node: t.Function): string => (node.async ? "async " : "");
const typeKeyword = (node: t.ImportDeclaration | t.ImportSpecifier): string =>
  node.importKind === "type" ? "type " : "";

const TYPE = the("typeAnnotation");
const KEY = either(isComputed, [the("key", "[", "]")], [the("key")]);
const SIGNATURE = [the("typeParameters"), "(", the("params"), ")", the("returnType")];
const ARGUMENTS = [the("typeParameters"), "(", the("arguments"), ")"];
const ARRAY = ["[", the("elements"), "]", TYPE];
const OBJECT = [braced("properties"), TYPE];
const SPREAD = ["...", the("argument"), TYPE];
const INDEX = the("property", "[", "]");
const INFIX = [the("left"), (node: { operator: string }) => ` ${node.operator} `, the("right")];
const FUNCTION = [
  asyncKeyword,
  (node: t.Function) => (node.generator ? "function* " : "function "),
  ...[the("id"), ...SIGNATURE, the("body", " ")],
];

const EXPRESSIONS: Templates = {
  Identifier: [(node) => (node.optional ? `${node.name}?` : node.name), TYPE],
  PrivateName: ["#", the("id")],
  StringLiteral: [(node) => JSON.stringify(node.value)],
  NumericLiteral: [(node) => String(node.value)],
  BooleanLiteral: [(node) => String(node.value)],
  BigIntLiteral: [(node) => `${node.value}n`],
  RegExpLiteral: [(node) => `/${node.pattern}/${node.flags}`],
  NullLiteral: ["null"],
  ThisExpression: ["this"],
  Super: ["super"],
  Import: ["import"],
  MetaProperty: [the("meta"), ".", the("property")],
  TemplateLiteral: ["`", printTemplate, "`"],
  TaggedTemplateExpression: [the("tag"), the("typeParameters"), the("quasi")],
  ArrayExpression: ARRAY,
  ArrayPattern: ARRAY,
  ObjectExpression: OBJECT,
  ObjectPattern: OBJECT,
  ObjectProperty: [either(isShorthand, [], [KEY, ": "]), the("value")],
  SpreadElement: SPREAD,
  RestElement: SPREAD,
  MemberExpression: [the("object"), either(isComputed, [INDEX], [the("property", ".")])],
  OptionalMemberExpression: [
    the("object"),
    (node) => (node.optional ? "?." : !node.computed && "."),
    either(isComputed, [INDEX], [the("property")]),
  ],
  CallExpression: [the("callee"), ...ARGUMENTS],
  OptionalCallExpression: [the("callee"), (node) => node.optional && "?.", ...ARGUMENTS],
  NewExpression: ["new ", the("callee"), ...ARGUMENTS],
  ImportExpression: ["import(", the("source"), the("options", ", "), ")"],
  UnaryExpression: [
    ({ operator }) => (operator.length > 1 ? `${operator} ` : operator),
    the("argument"),
  ],
  UpdateExpression: [
    (node) => node.prefix && node.operator,
    the("argument"),
    (node) => !node.prefix && node.operator,
  ],
  AwaitExpression: ["await ", the("argument")],
  YieldExpression: [(node) => (node.delegate ? "yield*" : "yield"), the("argument", " ")],
  AssignmentExpression: INFIX,
  BinaryExpression: INFIX,
  LogicalExpression: INFIX,
  AssignmentPattern: [the("left"), " = ", the("right")],
  ConditionalExpression: [the("test"), " ? ", the("consequent"), " : ", the("alternate")],
  SequenceExpression: [the("expressions")],
  ParenthesizedExpression: ["(", the("expression"), ")"],
  ArrowFunctionExpression: [asyncKeyword, ...SIGNATURE, " => ", the("body")],
  FunctionExpression: FUNCTION,
  ObjectMethod: [
    (node) => node.kind !== "method" && `${node.kind} `,
    asyncKeyword,
    (node) => node.generator && "*",
    ...[KEY, ...SIGNATURE, the("body", " ")],
  ],
  TSAsExpression: [the("expression"), " as ", TYPE],
  TSSatisfiesExpression: [the("expression"), " satisfies ", TYPE],
  TSNonNullExpression: [the("expression"), "!"],
};

const STATEMENTS: Templates = {
  BlockStatement: [block("directives", "body")],
  Directive: [(node) => JSON.stringify(node.value.value)],
  EmptyStatement: [";"],
  DebuggerStatement: ["debugger;"],
  ExpressionStatement: [the("expression"), ";"],
  ReturnStatement: ["return", the("argument", " "), ";"],
  ThrowStatement: ["throw ", the("argument"), ";"],
  BreakStatement: ["break", the("label", " "), ";"],
  ContinueStatement: ["continue", the("label", " "), ";"],
  LabeledStatement: [the("label"), ": ", the("body")],
  IfStatement: ["if (", the("test"), ") ", the("consequent"), the("alternate", " else ")],
  SwitchStatement: ["switch (", the("discriminant"), ") ", block("cases")],
  SwitchCase: [
    (node) => (node.test ? "case " : "default"),
    the("test"),
    ":",
    (node, printer) => printLines(printer, node, ["consequent"]),
  ],
  WhileStatement: ["while (", the("test"), ") ", the("body")],
  DoWhileStatement: ["do ", the("body"), " while (", the("test"), ");"],
  ForStatement: [
    ...["for (", the("init"), ";", the("test", " "), ";", the("update", " "), ") "],
    the("body"),
  ],
  ForInStatement: ["for (", the("left"), " in ", the("right"), ") ", the("body")],
  ForOfStatement: [
    (node) => (node.await ? "for await (" : "for ("),
    ...[the("left"), " of ", the("right"), ") ", the("body")],
  ],
  WithStatement: ["with (", the("object"), ") ", the("body")],
  TryStatement: ["try ", the("block"), the("handler", " "), the("finalizer", " finally ")],
  CatchClause: ["catch ", the("param", "(", ") "), the("body")],
  VariableDeclaration: [
    (node) => node.kind,
    the("declarations", " "),
    (node, _printer, parent) =>
      parent?.type.startsWith("For") && (parent as t.For).body !== node ? "" : ";",
  ],
  VariableDeclarator: [the("id"), the("init", " = ")],
  FunctionDeclaration: FUNCTION,
};

const MODULE_SYNTAX: Templates = {
  ImportDeclaration: [
    ...["import ", typeKeyword, printSpecifiers, the("source")],
    ...[the("attributes", " with { ", " }"), ";"],
  ],
  ImportDefaultSpecifier: [the("local")],
  ImportNamespaceSpecifier: ["* as ", the("local")],
  ImportSpecifier: [
    typeKeyword,
    the("imported"),
    (node) => (node.imported as t.Identifier).name !== node.local.name && [the("local", " as ")],
  ],
  ImportAttribute: [the("key"), ": ", the("value")],
  ExportNamedDeclaration: [
    "export ",
    either<t.ExportNamedDeclaration>(
      (node) => node.declaration,
      [the("declaration")],
      [braced("specifiers"), the("source", " from "), ";"],
    ),
  ],
  ExportSpecifier: [the("local"), " as ", the("exported")],
};

export const TEMPLATES = new Map(
  Object.entries({ ...EXPRESSIONS, ...STATEMENTS, ...MODULE_SYNTAX }),
) as ReadonlyMap<string, readonly Part[]>;
