// An assignment evaluates its target, and a compound one reads it, before the right side runs.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { isLogicalOperator, unwrap } from "../syntax/shapes.js";
import { lift } from "./expressions.js";
import type { Lifter } from "./lifter.js";

type Target = t.Identifier | t.MemberExpression;

export function liftAssignment(lifter: Lifter, node: t.AssignmentExpression): t.Expression {
  const left = unwrap(node.left);
  if (left.type !== "Identifier" && left.type !== "MemberExpression") {
    // A pattern runs after the right side.
    node.right = lift(lifter, node.right);
    node.left = lifter.keepInPlace(node.left);
    return node;
  }
  if (!lifter.containsBind(node.right)) {
    node.left = lift(lifter, left) as Target;
    return node;
  }

  const target = holdTarget(lifter, left);
  const operator = node.operator.slice(0, -1);
  if (isLogicalOperator(operator)) {
    return lift(lifter, b.logical(operator, target(), b.at(node, b.assign(target(), node.right))));
  }
  const value = operator
    ? b.at(node, b.binary(operator as t.BinaryExpression["operator"], target(), node.right))
    : node.right;
  return b.at(node, b.assign(target(), lift(lifter, value)));
}

/** Evaluates a member's object and key now. Each call of the result gives a node of its own. */
function holdTarget(lifter: Lifter, target: Target): () => Target {
  if (target.type === "Identifier") return () => lifter.copy(target);
  const object = lifter.holdShared(lift(lifter, target.object as t.Expression));
  const property = target.computed
    ? lifter.holdShared(lift(lifter, target.property as t.Expression))
    : () => lifter.copy(target.property);
  return () => ({ ...target, object: object(), property: property() });
}
