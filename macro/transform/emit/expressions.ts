// Lifts the binds out of an expression. What is left must be evaluated before any later statement.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { isMember, isWrapper, unwrap } from "../syntax/shapes.js";
import { liftAssignment } from "./assignments.js";
import { writeBind } from "./binds.js";
import { liftConditional, liftLogical } from "./branches.js";
import { liftCall, liftChain } from "./calls.js";
import type { Lifter } from "./lifter.js";
import { field, items, liftOperands, type Operand, properties } from "./operands.js";
import { isPinned } from "../plan/pinned.js";

export function lift(lifter: Lifter, node: t.Expression): t.Expression {
  if (!lifter.containsBind(node)) return node;
  if (!isBind(lifter, node)) return liftInside(lifter, node);
  const { value: ended, mayFail } = writeBind(lifter, node);
  const value = lifter.isTemporary(ended) ? ended : lifter.declare("const", ended);
  if (mayFail) lifter.returnIfFailed();
  return b.at(node, value);
}

export function isBind(lifter: Lifter, node: t.Node): boolean {
  return lifter.body.binds.has(node);
}

/** Emits an expression whose value is not needed. `origin` gives the statement its position. */
export function liftEffect(lifter: Lifter, expression: t.Expression, origin?: t.Node): void {
  const node = unwrap(expression) as t.Expression;
  const emit = (rest: t.Expression): void => {
    // A string could become a directive.
    if (lifter.isTemporary(rest) || unwrap(rest).type === "StringLiteral") return;
    lifter.out.push(origin ? b.at(origin, b.statement(rest)) : b.statement(rest));
  };
  if (isBind(lifter, node)) {
    const { value, mayFail } = writeBind(lifter, node);
    emit(value);
    if (mayFail) lifter.returnIfFailed();
  } else if (node.type === "LogicalExpression" && lifter.containsBind(node.right)) {
    liftLogical(lifter, node, false);
  } else if (node.type === "ConditionalExpression" && branchesBind(lifter, node)) {
    liftConditional(lifter, node, false);
  } else if (node.type === "SequenceExpression" && lifter.containsBind(node)) {
    for (const part of node.expressions) liftEffect(lifter, part);
  } else {
    emit(lift(lifter, expression));
  }
}

function branchesBind(lifter: Lifter, node: t.ConditionalExpression): boolean {
  return lifter.containsBind(node.consequent) || lifter.containsBind(node.alternate);
}

/** Lifts the binds below `node`, which is no bind itself. */
function liftInside(lifter: Lifter, node: t.Expression): t.Expression {
  switch (node.type) {
    case "CallExpression":
      return liftCall(lifter, node);
    case "OptionalCallExpression":
    case "OptionalMemberExpression":
      return liftChain(lifter, node);
    case "AssignmentExpression":
      return liftAssignment(lifter, node);
    case "SequenceExpression":
      return liftSequence(lifter, node);
    case "LogicalExpression":
      if (lifter.containsBind(node.right)) return liftLogical(lifter, node, true);
      break;
    case "ConditionalExpression":
      if (branchesBind(lifter, node)) return liftConditional(lifter, node, true);
      break;
  }
  const operands = operandsOf(lifter, node);
  if (!operands) return lifter.keepInPlace(node);
  liftOperands(lifter, operands);
  return node;
}

function liftSequence(lifter: Lifter, { expressions }: t.SequenceExpression): t.Expression {
  for (const part of expressions.slice(0, -1)) liftEffect(lifter, part);
  const value = lift(lifter, expressions.at(-1)!);
  return lifter.isTemporary(value) ? value : b.detached(value);
}

/** The operands in their order of evaluation, or nothing when they cannot be lifted. */
function operandsOf(lifter: Lifter, node: t.Expression): Operand[] | undefined {
  if (isWrapper(node)) return [field(node, "expression")];
  switch (node.type) {
    case "UnaryExpression":
      if (node.operator === "delete" && unwrap(node.argument).type !== "MemberExpression") return;
      return [field(node, "argument")];
    case "UpdateExpression":
    case "AwaitExpression":
      return [field(node, "argument")];
    case "BinaryExpression":
      return [field(node, "left"), field(node, "right")];
    case "LogicalExpression":
      return [field(node, "left")];
    case "ConditionalExpression":
      return [field(node, "test")];
    case "MemberExpression":
      return [field(node, "object"), field(node, "property")];
    case "NewExpression":
      if (isPinned(lifter.file.scopes, node)) return;
      return [field(node, "callee"), ...items(node.arguments)];
    case "ArrayExpression":
      return items(node.elements);
    case "TemplateLiteral":
      return items(node.expressions, "stringify");
    case "TaggedTemplateExpression":
      // A temporary would lose the `this` of a method.
      if (isMember(unwrap(node.tag)) || lifter.file.scopes.hasWith) return;
      return [field(node, "tag"), ...items(node.quasi.expressions)];
    case "ObjectExpression": {
      const operands = properties(node);
      // A temporary would lose the name that a class takes from its key.
      const last = operands.findLastIndex((operand) => lifter.containsBind(operand.node));
      const isClass = (operand: Operand): boolean =>
        unwrap(operand.node).type === "ClassExpression";
      return operands.slice(0, last).some(isClass) ? undefined : operands;
    }
  }
}
