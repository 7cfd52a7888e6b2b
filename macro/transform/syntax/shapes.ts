// Questions about the shape of a node.
import type * as t from "@babel/types";

export type Wrapper =
  | t.ParenthesizedExpression
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSNonNullExpression
  | t.TSTypeAssertion
  | t.TSInstantiationExpression
  | t.TypeCastExpression;
export type Call = t.CallExpression | t.OptionalCallExpression;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type InlineFunction = t.ArrowFunctionExpression | t.FunctionExpression;

export function isWrapper(node: t.Node): node is Wrapper {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return true;
    default:
      return false;
  }
}

/** The node inside parentheses and type syntax, which change nothing at run time. */
export function unwrap(node: t.Node): t.Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** What a declarator is set to, past wrappers and any counter that a coverage tool put first. */
export function initializerOf({ init }: t.VariableDeclarator): t.Node | undefined {
  const isCounted = init?.type === "SequenceExpression" && !init.loc;
  return init ? unwrap(isCounted ? init.expressions.at(-1)! : init) : undefined;
}

export function isMember(node: t.Node): node is Member {
  return node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
}

export function isOptionalPart(
  node: t.Node,
): node is t.OptionalMemberExpression | t.OptionalCallExpression {
  return node.type === "OptionalMemberExpression" || node.type === "OptionalCallExpression";
}

export function isInlineFunction(node: t.Node): node is InlineFunction {
  return node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression";
}

export function isFunction(node: t.Node): node is t.Function {
  switch (node.type) {
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return true;
    default:
      return false;
  }
}

export function isLoop(node: t.Node): node is t.Loop {
  return /^(For|While|DoWhile)/.test(node.type);
}

/** Whether this is an `import` or `export`, which makes its file a module. */
export function isModuleSyntax(node: t.Node): boolean {
  return /^(Import|Export).*Declaration$/.test(node.type);
}

/** Whether this is a string that stands alone: at the top of a body, it would be a directive. */
export function isBareString(node: t.Statement): boolean {
  return node.type === "ExpressionStatement" && unwrap(node.expression).type === "StringLiteral";
}

/** The name of a property or member, when it is fixed in the source. */
export function staticName(key: t.Node, computed?: boolean): string | undefined {
  if (computed) key = unwrap(key);
  if (key.type === "StringLiteral") return key.value;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The identifiers and members that a pattern declares or assigns. */
export function targetsOf(pattern: t.Node | null, found: t.Node[] = []): t.Node[] {
  const node = pattern && unwrap(pattern);
  if (!node) return found;
  if (node.type === "ObjectPattern") for (const part of node.properties) targetsOf(part, found);
  else if (node.type === "ArrayPattern") for (const part of node.elements) targetsOf(part, found);
  else if (node.type === "ObjectProperty") targetsOf(node.value, found);
  else if (node.type === "AssignmentPattern") targetsOf(node.left, found);
  else if (node.type === "RestElement") targetsOf(node.argument, found);
  else if (node.type === "TSParameterProperty") targetsOf(node.parameter, found);
  else found.push(node);
  return found;
}

/** The `name` of `object.name`. */
export function plainMemberName(node: t.Node): string | undefined {
  if (node.type !== "MemberExpression" || node.computed) return;
  return node.property.type === "Identifier" ? node.property.name : undefined;
}

export function isLogicalOperator(operator: string): operator is t.LogicalExpression["operator"] {
  return operator === "&&" || operator === "||" || operator === "??";
}
