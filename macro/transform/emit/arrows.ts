// Writes a combinator's short callback out in place of a call of it.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { isFunction, unwrap } from "../syntax/shapes.js";
import type { Lifter } from "./lifter.js";

/** `(a, b) => value`, with at most `count` parameters that are plain names. */
export function isShortArrow(fn: t.Node, count: number): fn is t.ArrowFunctionExpression {
  if (fn.type !== "ArrowFunctionExpression" || fn.async) return false;
  if (fn.body.type === "BlockStatement") return false;
  return fn.params.length <= count && fn.params.every(({ type }) => type === "Identifier");
}

/** What a function gives for `args`. A short arrow's parameters are declared in the open braces. */
export function applied(lifter: Lifter, fn: t.Expression, args: t.Expression[]): t.Expression {
  const { scopes } = lifter.file;
  if (!isShortArrow(fn, args.length)) return b.at(fn, b.call(fn, args));
  for (const [index, parameter] of (fn.params as t.Identifier[]).entries()) {
    const name = b.at(parameter, b.identifier(parameter.name));
    const kind = scopes.isConstant(parameter) ? "const" : "let";
    lifter.out.push(b.declaration(kind, [b.declarator(name, args[index]!)]));
  }
  return fn.body as t.Expression;
}

/** As `applied`, where no statement can stand: a simple test has `argument` for its parameter. */
export function substituted(
  { file }: Lifter,
  fn: t.Expression,
  argument: () => t.Expression,
): t.Expression {
  if (!isShortArrow(fn, 1)) return b.at(fn, b.call(fn, [argument()]));
  const parameter = fn.params[0] as t.Identifier | undefined;
  const isParameter = (node: t.Node): boolean =>
    node.type === "Identifier" && node.name === parameter?.name;
  // In these the name is no plain value, may mean something else, or is read later.
  const isObstacle = (node: t.Node): boolean =>
    isFunction(node) ||
    /^(Object|JSX|Class|Tagged)/.test(node.type) ||
    ("callee" in node && isParameter(unwrap(node.callee))) ||
    (node.type === "UnaryExpression" && node.operator === "delete") ||
    file.children.some(node, isObstacle);
  if (isObstacle(fn.body) || (parameter && !file.scopes.isConstant(parameter))) {
    return b.at(fn, b.call(fn, [argument()]));
  }
  const replace = (node: t.Node): t.Node =>
    isParameter(node) ? b.at(node, argument()) : (file.children.map(node, replace), node);
  return replace(fn.body) as t.Expression;
}
