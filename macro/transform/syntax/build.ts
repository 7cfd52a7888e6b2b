// Makes nodes. Babel's own builders validate every field, which costs more than the whole rewrite.
import type * as t from "@babel/types";

type Arguments = t.CallExpression["arguments"];

/** Gives a new node the source position of the one it stands for. */
export function at<N extends t.Node>(origin: t.Node, node: N): N {
  node.loc = origin.loc;
  return node;
}

export const identifier = (name: string): t.Identifier => ({ type: "Identifier", name });
export const string = (value: string): t.StringLiteral => ({ type: "StringLiteral", value });
export const boolean = (value: boolean): t.BooleanLiteral => ({ type: "BooleanLiteral", value });
export const nullLiteral = (): t.NullLiteral => ({ type: "NullLiteral" });
export const thisExpression = (): t.ThisExpression => ({ type: "ThisExpression" });
const zero = (): t.NumericLiteral => ({ type: "NumericLiteral", value: 0 });

export function unary(
  operator: "!" | "void" | "typeof",
  argument: t.Expression,
): t.UnaryExpression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export const undefinedValue = (): t.Expression => unary("void", zero());

export function sequence(expressions: t.Expression[]): t.SequenceExpression {
  return { type: "SequenceExpression", expressions };
}

export function array(elements: t.Expression[]): t.ArrayExpression {
  return { type: "ArrayExpression", elements };
}

/** `(0, value)`: drops the `this` of a member and the inferred name of a function. */
export function detached(value: t.Expression): t.SequenceExpression {
  return sequence([zero(), value]);
}

export function binary(
  operator: t.BinaryExpression["operator"],
  left: t.Expression,
  right: t.Expression,
): t.BinaryExpression {
  return { type: "BinaryExpression", operator, left, right };
}

export function logical(
  operator: t.LogicalExpression["operator"],
  left: t.Expression,
  right: t.Expression,
): t.LogicalExpression {
  return { type: "LogicalExpression", operator, left, right };
}

export function conditional(
  test: t.Expression,
  consequent: t.Expression,
  alternate: t.Expression,
): t.ConditionalExpression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assign(left: t.AssignmentExpression["left"], right: t.Expression): t.Expression {
  return { type: "AssignmentExpression", operator: "=", left, right };
}

export function member(object: t.Expression, name: string): t.MemberExpression {
  const computed = !/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
  const property = computed ? string(name) : identifier(name);
  return { type: "MemberExpression", object, property, computed };
}

export function call(callee: t.Expression, args: Arguments): t.CallExpression {
  return { type: "CallExpression", callee, arguments: args };
}

/** `object?.method(args)` */
export function optionalMethodCall(
  object: t.Expression,
  method: string,
  args: Arguments,
): t.OptionalCallExpression {
  const callee = { ...member(object, method), type: "OptionalMemberExpression", optional: true };
  return {
    type: "OptionalCallExpression",
    callee: callee as t.OptionalMemberExpression,
    arguments: args,
    optional: false,
  };
}

export function arrow(params: string[], body: t.Expression): t.ArrowFunctionExpression {
  return {
    type: "ArrowFunctionExpression",
    params: params.map(identifier),
    body,
    async: false,
    expression: true,
  };
}

export function generator(params: string[], body: t.BlockStatement): t.FunctionExpression {
  const type = "FunctionExpression";
  return { type, id: null, params: params.map(identifier), body, generator: true, async: false };
}

export function awaited(argument: t.Expression): t.AwaitExpression {
  return { type: "AwaitExpression", argument };
}

export function yielded(argument: t.Expression): t.YieldExpression {
  return { type: "YieldExpression", argument, delegate: false };
}

export function object(fields: Record<string, t.Expression>): t.ObjectExpression {
  const properties = Object.entries(fields).map(([key, value]): t.ObjectProperty => ({
    type: "ObjectProperty",
    key: identifier(key),
    value,
    computed: false,
    shorthand: false,
  }));
  return { type: "ObjectExpression", properties };
}

export function importSpecifier([name, local]: [string, t.Identifier]): t.ImportSpecifier {
  return { type: "ImportSpecifier", imported: identifier(name), local };
}

export function objectPattern(entries: [string, t.Identifier][]): t.ObjectPattern {
  const properties = object(Object.fromEntries(entries)).properties as t.ObjectProperty[];
  return { type: "ObjectPattern", properties };
}

export function template(value: t.Expression): t.TemplateLiteral {
  const quasis = [false, true].map((tail): t.TemplateElement => ({
    type: "TemplateElement",
    value: { raw: "", cooked: "" },
    tail,
  }));
  return { type: "TemplateLiteral", quasis, expressions: [value] };
}

export function declarator(
  id: t.VariableDeclarator["id"],
  init: t.Expression | null,
): t.VariableDeclarator {
  return { type: "VariableDeclarator", id, init };
}

export function declaration(
  kind: t.VariableDeclaration["kind"],
  declarations: t.VariableDeclarator[],
): t.VariableDeclaration {
  return { type: "VariableDeclaration", kind, declarations };
}

export function variable(
  kind: "const" | "let",
  name: string,
  init: t.Expression | null = null,
): t.VariableDeclaration {
  return declaration(kind, [declarator(identifier(name), init)]);
}

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: "ExpressionStatement", expression };
}

export function block(body: t.Statement[]): t.BlockStatement {
  return { type: "BlockStatement", body, directives: [] };
}

export function ifStatement(
  test: t.Expression,
  consequent: t.Statement,
  alternate: t.Statement | null = null,
): t.IfStatement {
  return { type: "IfStatement", test, consequent, alternate };
}

export function returnStatement(argument: t.Expression | null = null): t.ReturnStatement {
  return { type: "ReturnStatement", argument };
}

export function throwStatement(argument: t.Expression): t.ThrowStatement {
  return { type: "ThrowStatement", argument };
}

export function catchClause(name: string, body: t.Statement[]): t.CatchClause {
  return { type: "CatchClause", param: identifier(name), body: block(body) };
}

export function tryStatement(
  block: t.BlockStatement,
  handler: t.CatchClause | null,
  finalizer: t.BlockStatement | null = null,
): t.TryStatement {
  return { type: "TryStatement", block, handler, finalizer };
}
