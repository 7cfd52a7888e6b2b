// Changes what a function returns.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import { type InlineFunction, isFunction } from "../syntax/shapes.js";

/** `change` is told whether clean-up code, or a `catch`, comes after that `return`. */
export function mapReturns(
  { children }: Analysis,
  fn: InlineFunction,
  change: (value: t.Expression, isGuarded: boolean) => t.Expression,
): void {
  function visit(node: t.Node, isGuarded: boolean): t.Node {
    if (node.type === "ReturnStatement") node.argument &&= change(node.argument, isGuarded);
    else if (!isFunction(node) && !node.type.endsWith("Expression")) {
      const guards = isGuarded || hasCleanUp(node);
      children.map(node, (child) => visit(child, guards));
    }
    return node;
  }
  if (fn.body.type === "BlockStatement") visit(fn.body, false);
  else fn.body = change(fn.body, false);
}

function hasCleanUp(node: t.Node): boolean {
  if (node.type === "BlockStatement") return node.body.some(isUsing);
  if (node.type === "ForStatement") return !!node.init && isUsing(node.init);
  return node.type === "TryStatement" || node.type === "ForOfStatement";
}

const isUsing = (node: t.Node): boolean =>
  node.type === "VariableDeclaration" && node.kind.endsWith("using");
