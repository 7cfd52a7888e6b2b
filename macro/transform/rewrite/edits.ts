// `$.edit`. Each change becomes one call, which is given the keys and then the operands.
import type * as t from "@babel/types";
import type { Edit } from "../analysis/edits.js";
import * as b from "../syntax/build.js";
import { isLogicalOperator, unwrap } from "../syntax/shapes.js";
import type { Rewriter } from "./index.js";

export function rewriteEdit(rw: Rewriter, node: t.Node, edit: Edit): t.Expression {
  const { runtime } = rw.file;
  const run = (): t.Identifier => b.identifier(rw.blockOf(edit.kit).variable);
  const keys = edit.path.map(({ property, computed }) =>
    computed ? rw.expression(property) : b.at(property, b.string((property as t.Identifier).name)),
  );
  const operands = edit.operands.map(rw.visit) as t.Expression[];
  const change = (path: t.Expression, operator: string): t.Expression => {
    const helper = edit.method ? "editCall" : "edit";
    return b.at(node, runtime.call(helper, [run(), path, b.string(operator), ...operands]));
  };
  const operator = edit.method ?? operatorOf(node);
  const logical = operator.slice(0, -1);
  if (!isLogicalOperator(logical)) return change(b.array(keys), operator);

  const [first, second] = pathTwice(rw, b.array(keys));
  const test = b.at(node, runtime.call("editRead", [run(), first]));
  return b.at(node, b.logical(logical, test, change(second, "=")));
}

function operatorOf(node: t.Node): string {
  const { operator } = node as t.AssignmentExpression;
  if (node.type !== "UpdateExpression") return operator;
  return node.prefix ? `${operator}x` : `x${operator}`;
}

/** Two expressions for one path, whose keys are evaluated once. */
function pathTwice(rw: Rewriter, path: t.ArrayExpression): [t.Expression, t.Expression] {
  const { scopes } = rw.file;
  const isFixed = (key: t.Node): boolean =>
    key.type === "Identifier" ? scopes.isStable(key) : /^(String|Numeric)Literal$/.test(key.type);
  if (path.elements.every((key) => isFixed(unwrap(key!)))) return [path, scopes.copy(path)];
  const name = rw.newVariable("path");
  return [b.assign(b.identifier(name), path), b.identifier(name)];
}
