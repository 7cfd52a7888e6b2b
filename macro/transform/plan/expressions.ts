// What a plan may assume of the user's expressions.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import type { Body } from "../rewrite/index.js";
import { isFunction, isInlineFunction, unwrap } from "../syntax/shapes.js";

/** Whether evaluating `wrapped` can run no code. */
export function isQuiet({ scopes }: Analysis, wrapped: t.Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "UnaryExpression") return unwrap(node.argument).type === "NumericLiteral";
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  if (node.type === "Identifier") {
    return node.name === "undefined" || scopes.bindingOf(node)?.kind !== "global";
  }
  return node.type === "ThisExpression" || node.type.endsWith("Literal") || isInlineFunction(node);
}

/** Whether `node` may be written twice: it contains no bind, no statement and no template object. */
export function isCopyable(file: Analysis, body: Body, node: t.Node): boolean {
  if (body.binds.has(node)) return false;
  if (node.type === "ClassExpression" || node.type === "TaggedTemplateExpression") return false;
  if (isFunction(node) && node.body.type === "BlockStatement") return false;
  return !file.children.some(node, (child) => !isCopyable(file, body, child));
}

/** Whether `node` is a member of a family or a module, which has no getter to notice a second read. */
export function isPlainMember({ scopes, definitions }: Analysis, node: t.Node): boolean {
  if (node.type !== "MemberExpression" || node.property.type !== "Identifier") return false;
  const object = unwrap(node.object);
  return !node.computed && scopes.isRepeatable(object) && definitions.hasPlainMembers(object);
}
