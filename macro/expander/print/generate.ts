// Writes a node that has no text of its own. Its children may have.
import type * as t from "@babel/types";
import { fieldOf, isEmpty, isList } from "./originals.js";
import type { Printer } from "./printer.js";

/** Text, the key of a child or of a list with commas, or a step of its own. */
type Part = string | { readonly key: string } | (() => void) | false | null | undefined;

const the = (key: string): Part => ({ key });
const BLANK_LINE_BEFORE = /\n[ \t\r]*\n[ \t]*$/;

export function generate(printer: Printer, node: t.Node, parent: t.Node | undefined): void {
  const parts =
    expressionParts(printer, node) ??
    statementParts(printer, node, parent) ??
    declarationParts(printer, node);
  if (!parts) throw new Error(`state.macro cannot print a changed ${node.type}. Please report it.`);
  for (const part of parts) {
    if (typeof part === "string") printer.out.write(part);
    else if (typeof part === "function") part();
    else if (part) printField(printer, node, part.key);
  }
}

function printField(printer: Printer, node: t.Node, key: string): void {
  const field = fieldOf(node, key);
  if (!isList(field)) return field ? printer.child(field, node, key) : undefined;
  field.forEach((item, index) => {
    if (item) printer.child(item, node, key);
    // A hole at the end needs a comma of its own.
    if (index < field.length - 1) printer.out.write(", ");
    else if (!item) printer.out.write(",");
  });
}

/** The parts, if the node has the child. */
function optional(node: t.Node, key: string, before: string, after = ""): Part[] {
  return isEmpty(fieldOf(node, key)) ? [] : [before, the(key), after];
}

function braced(node: t.Node, key: string): Part[] {
  return isEmpty(fieldOf(node, key)) ? ["{}"] : ["{ ", the(key), " }"];
}

/** Each item on a line of its own, one level in. */
function lines(printer: Printer, parent: t.Node, ...keys: string[]): Part {
  return () => {
    const { out, source } = printer;
    const indent = out.indent + source.indentUnit;
    for (const key of keys) {
      ((fieldOf(parent, key) ?? []) as t.Node[]).forEach((item, index) => {
        const start = index > 0 && item.loc?.start.index;
        const before = start ? source.text.slice(Math.max(0, start - 80), start) : "";
        if (BLANK_LINE_BEFORE.test(before)) out.newline("");
        out.newline(indent);
        printer.child(item, parent, key);
        if (item.type === "Directive" && !out.endsWith(";")) out.write(";");
      });
    }
  };
}

function block(printer: Printer, parent: t.Node, ...keys: string[]): Part[] {
  if (keys.every((key) => isEmpty(fieldOf(parent, key)))) return ["{}"];
  let indent = "";
  const open = (): void => void (indent = printer.out.indent);
  return ["{", open, lines(printer, parent, ...keys), () => printer.out.newline(indent), "}"];
}

const SIGNATURE = [the("typeParameters"), "(", the("params"), ")", the("returnType")];
const ARGUMENTS = [the("typeParameters"), "(", the("arguments"), ")"];

function keyParts({ computed }: { computed?: boolean }): Part[] {
  return computed ? ["[", the("key"), "]"] : [the("key")];
}

function expressionParts(printer: Printer, node: t.Node): Part[] | undefined {
  switch (node.type) {
    case "Identifier":
      return [node.name, node.optional && "?", the("typeAnnotation")];
    case "PrivateName":
      return ["#", the("id")];
    case "StringLiteral":
      return [JSON.stringify(node.value)];
    case "NumericLiteral":
    case "BooleanLiteral":
      return [String(node.value)];
    case "BigIntLiteral":
      return [`${node.value}n`];
    case "RegExpLiteral":
      return [`/${node.pattern}/${node.flags}`];
    case "NullLiteral":
      return ["null"];
    case "ThisExpression":
      return ["this"];
    case "Super":
      return ["super"];
    case "Import":
      return ["import"];
    case "MetaProperty":
      return [the("meta"), ".", the("property")];
    case "TemplateLiteral":
      return ["`", () => printTemplate(printer, node), "`"];
    case "TaggedTemplateExpression":
      return [the("tag"), the("typeParameters"), the("quasi")];
    case "ArrayExpression":
    case "ArrayPattern":
      return ["[", the("elements"), "]", the("typeAnnotation")];
    case "ObjectExpression":
    case "ObjectPattern":
      return [...braced(node, "properties"), the("typeAnnotation")];
    case "ObjectProperty":
      return isShorthand(node) ? [the("value")] : [...keyParts(node), ": ", the("value")];
    case "SpreadElement":
    case "RestElement":
      return ["...", the("argument"), the("typeAnnotation")];
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const property = node.computed ? ["[", the("property"), "]"] : [the("property")];
      return [the("object"), node.optional ? "?." : !node.computed && ".", ...property];
    }
    case "CallExpression":
    case "OptionalCallExpression":
      return [the("callee"), node.optional && "?.", ...ARGUMENTS];
    case "NewExpression":
      return ["new ", the("callee"), ...ARGUMENTS];
    case "ImportExpression":
      return ["import(", the("source"), ...optional(node, "options", ", "), ")"];
    case "UnaryExpression":
      return [node.operator, node.operator.length > 1 && " ", the("argument")];
    case "UpdateExpression":
      return node.prefix ? [node.operator, the("argument")] : [the("argument"), node.operator];
    case "AwaitExpression":
      return ["await ", the("argument")];
    case "YieldExpression":
      return [node.delegate ? "yield*" : "yield", ...optional(node, "argument", " ")];
    case "AssignmentExpression":
    case "BinaryExpression":
    case "LogicalExpression":
      return [the("left"), ` ${node.operator} `, the("right")];
    case "AssignmentPattern":
      return [the("left"), " = ", the("right")];
    case "ConditionalExpression":
      return [the("test"), " ? ", the("consequent"), " : ", the("alternate")];
    case "SequenceExpression":
      return [the("expressions")];
    case "ParenthesizedExpression":
      return ["(", the("expression"), ")"];
    case "ArrowFunctionExpression":
      return [node.async && "async ", ...SIGNATURE, " => ", the("body")];
    case "TSAsExpression":
      return [the("expression"), " as ", the("typeAnnotation")];
    case "TSSatisfiesExpression":
      return [the("expression"), " satisfies ", the("typeAnnotation")];
    case "TSNonNullExpression":
      return [the("expression"), "!"];
  }
}

function isShorthand({ shorthand, key, value }: t.ObjectProperty): boolean {
  const variable = value.type === "AssignmentPattern" ? value.left : value;
  return (
    shorthand && variable.type === "Identifier" && variable.name === (key as t.Identifier).name
  );
}

function printTemplate(printer: Printer, node: t.TemplateLiteral): void {
  node.quasis.forEach(({ value }, index) => {
    const expression = node.expressions[index];
    printer.out.write(expression ? `${value.raw}\${` : value.raw);
    if (!expression) return;
    printer.child(expression, node, "expressions");
    printer.out.write("}");
  });
}

function statementParts(printer: Printer, node: t.Node, parent?: t.Node): Part[] | undefined {
  switch (node.type) {
    case "BlockStatement":
      return block(printer, node, "directives", "body");
    case "Directive":
      return [JSON.stringify(node.value.value)];
    case "EmptyStatement":
      return [";"];
    case "DebuggerStatement":
      return ["debugger;"];
    case "ExpressionStatement":
      return [the("expression"), ";"];
    case "ReturnStatement":
      return ["return", ...optional(node, "argument", " "), ";"];
    case "ThrowStatement":
      return ["throw ", the("argument"), ";"];
    case "BreakStatement":
      return ["break", ...optional(node, "label", " "), ";"];
    case "ContinueStatement":
      return ["continue", ...optional(node, "label", " "), ";"];
    case "LabeledStatement":
      return [the("label"), ": ", the("body")];
    case "IfStatement":
      return [
        "if (",
        the("test"),
        ") ",
        the("consequent"),
        ...optional(node, "alternate", " else "),
      ];
    case "SwitchStatement":
      return ["switch (", the("discriminant"), ") ", ...block(printer, node, "cases")];
    case "SwitchCase":
      return [
        node.test ? "case " : "default",
        the("test"),
        ":",
        lines(printer, node, "consequent"),
      ];
    case "WhileStatement":
      return ["while (", the("test"), ") ", the("body")];
    case "DoWhileStatement":
      return ["do ", the("body"), " while (", the("test"), ");"];
    case "ForStatement": {
      const rest = [...optional(node, "test", " "), ";", ...optional(node, "update", " ")];
      return ["for (", the("init"), ";", ...rest, ") ", the("body")];
    }
    case "ForInStatement":
      return ["for (", the("left"), " in ", the("right"), ") ", the("body")];
    case "ForOfStatement": {
      const head = [the("left"), " of ", the("right")];
      return [node.await ? "for await (" : "for (", ...head, ") ", the("body")];
    }
    case "WithStatement":
      return ["with (", the("object"), ") ", the("body")];
    case "TryStatement": {
      const clauses = [
        ...optional(node, "handler", " "),
        ...optional(node, "finalizer", " finally "),
      ];
      return ["try ", the("block"), ...clauses];
    }
    case "CatchClause":
      return ["catch ", ...optional(node, "param", "(", ") "), the("body")];
    case "VariableDeclaration": {
      const isInHead = parent?.type.startsWith("For") && (parent as t.For).body !== node;
      return [`${node.kind} `, the("declarations"), !isInHead && ";"];
    }
    case "VariableDeclarator":
      return [the("id"), ...optional(node, "init", " = ")];
  }
}

function declarationParts(printer: Printer, node: t.Node): Part[] | undefined {
  switch (node.type) {
    case "FunctionDeclaration":
    case "FunctionExpression": {
      const keyword = node.generator ? "function* " : "function ";
      return [node.async && "async ", keyword, the("id"), ...SIGNATURE, " ", the("body")];
    }
    case "ObjectMethod": {
      const modifiers = [node.kind !== "method" && `${node.kind} `, node.async && "async "];
      return [
        ...modifiers,
        node.generator && "*",
        ...keyParts(node),
        ...SIGNATURE,
        " ",
        the("body"),
      ];
    }
    case "ImportDeclaration":
      return ["import ", node.importKind === "type" && "type ", ...importParts(printer, node), ";"];
    case "ImportDefaultSpecifier":
      return [the("local")];
    case "ImportNamespaceSpecifier":
      return ["* as ", the("local")];
    case "ImportSpecifier": {
      const isRenamed = (node.imported as t.Identifier).name !== node.local.name;
      const local = isRenamed ? [" as ", the("local")] : [];
      return [node.importKind === "type" && "type ", the("imported"), ...local];
    }
    case "ImportAttribute":
      return [the("key"), ": ", the("value")];
    case "ExportNamedDeclaration":
      if (node.declaration) return ["export ", the("declaration")];
      return ["export ", ...braced(node, "specifiers"), ...optional(node, "source", " from "), ";"];
    case "ExportSpecifier":
      return [the("local"), " as ", the("exported")];
  }
}

function importParts(printer: Printer, node: t.ImportDeclaration): Part[] {
  const firstNamed = node.specifiers.findIndex(({ type }) => type === "ImportSpecifier");
  const specifiers = node.specifiers.flatMap((specifier, index): Part[] => [
    index > 0 && ", ",
    index === firstNamed && "{ ",
    () => printer.child(specifier, node, "specifiers"),
  ]);
  const from = [firstNamed >= 0 && " }", specifiers.length > 0 && " from ", the("source")];
  return [...specifiers, ...from, ...optional(node, "attributes", " with { ", " }")];
}
