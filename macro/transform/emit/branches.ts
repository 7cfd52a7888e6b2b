// `&&`, `||`, `??` and `?:` become `if` statements when a bind may be skipped.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { lift, liftEffect } from "./expressions.js";
import type { Lifter } from "./lifter.js";

export function isNullish(value: () => t.Expression): t.Expression {
  const isNull = b.binary("===", value(), b.nullLiteral());
  return b.logical("||", isNull, b.binary("===", value(), b.undefinedValue()));
}

/** Braces that evaluate `node`, into `result` if there is one. */
function branch(lifter: Lifter, node: t.Expression, result?: t.Identifier): t.BlockStatement {
  return b.block(
    lifter.braces(() => {
      if (result) lifter.assign(result, lift(lifter, node));
      else liftEffect(lifter, node);
    }),
  );
}

export function liftLogical(
  lifter: Lifter,
  node: t.LogicalExpression,
  isUsed: boolean,
): t.Expression {
  const left = lift(lifter, node.left);
  const result = isUsed ? lifter.declare("let", left) : undefined;
  const value = result ? lifter.copy(result) : left;
  let test = node.operator === "||" ? b.unary("!", value) : value;
  if (node.operator === "??") test = isNullish(lifter.holdShared(value));
  lifter.out.push(b.ifStatement(test, branch(lifter, node.right, result)));
  return result ?? b.undefinedValue();
}

export function liftConditional(
  lifter: Lifter,
  node: t.ConditionalExpression,
  isUsed: boolean,
): t.Expression {
  const test = lift(lifter, node.test);
  const result = isUsed ? lifter.declare("let") : undefined;
  const consequent = branch(lifter, node.consequent, result);
  lifter.out.push(b.ifStatement(test, consequent, branch(lifter, node.alternate, result)));
  return result ?? b.undefinedValue();
}
