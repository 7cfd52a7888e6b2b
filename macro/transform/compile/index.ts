// Decides how a bind runs its action. Building the action and binding it is always right, so every
// faster form must do just what that would.
import type * as t from "@babel/types";
import { lift } from "../lift/expressions.js";
import type { Lifter } from "../lift/lifter.js";
import * as b from "../syntax/build.js";
import { moveLeadingComments } from "../syntax/comments.js";
import { copyOf } from "../syntax/copy.js";
import { unwrap } from "../syntax/shapes.js";
import { callBody } from "./callees.js";
import { isCompilable, memberName } from "./chains.js";
import { runPlan } from "./combinators.js";
import { holdHead, holdFunctions, Planner } from "./plan.js";

/**
 * Emits what must come first, and gives the expression that ends the bind. `depth` counts the
 * compiled callbacks around it.
 */
export function runAction(lifter: Lifter, action: t.Expression, depth = 0): t.Expression {
  const node = unwrap(action) as t.Expression;
  if (lifter.block.isTwin) return b.yielded(lift(lifter, action));
  if (lifter.block.binds.has(node)) return lifter.awaited(lifter.bind(lift(lifter, node)));
  if (node !== action) moveLeadingComments(action, node);
  if (node.type === "ConditionalExpression") return runEither(lifter, node, depth);
  if (isCompilable(lifter, node, depth)) return runChain(lifter, node as t.CallExpression, depth);
  const mayGoOn = lifter.block.isAsync && needsNoPause(lifter, node, depth);
  const call = node.type === "CallExpression" ? callBody(lifter, node) : undefined;
  if (call && mayGoOn) return awaitIfNeeded(lifter, call);
  return lifter.awaited(call ?? lifter.bind(lift(lifter, node)));
}

/** Elsewhere than in a callback, a recursion may count on `pure`'s await to empty the stack. */
function needsNoPause({ file }: Lifter, node: t.Node, depth: number): boolean {
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  if (callee?.type !== "MemberExpression" || !file.definitions.isFamily(callee.object))
    return false;
  const name = memberName(callee);
  return name === "fail" || (name === "pure" && depth > 0);
}

/** An `await` costs more than `pure` or `fail`, but either may give a promise, or be replaced. */
function awaitIfNeeded(lifter: Lifter, call: t.Expression): t.Expression {
  const result = lifter.declare("let", call);
  const waiting = b.statement(b.assign({ ...result }, b.awaited({ ...result })));
  lifter.out.push(b.ifStatement(lifter.callRun("mayBePromise", [{ ...result }]), waiting));
  return { ...result };
}

function runEither(lifter: Lifter, node: t.ConditionalExpression, depth: number): t.Expression {
  const test = lift(lifter, node.test);
  const result = lifter.declare("let");
  const branch = (action: t.Expression): t.Statement =>
    b.block(lifter.braces(() => lifter.assign(result, runAction(lifter, action, depth))));
  const consequent = branch(node.consequent);
  lifter.out.push(b.at(node, b.ifStatement(test, consequent, branch(node.alternate))));
  return { ...result };
}

/** Runs a chain as statements, if its names turn out to be what they seem, and else as written. */
function runChain(lifter: Lifter, chain: t.CallExpression, depth: number): t.Expression {
  const heldCallee = holdHead(lifter, chain);
  holdFunctions(lifter, chain);
  const asWritten = copyOf(chain);
  const result = lifter.declare("let");
  const planner = new Planner(lifter, heldCallee);
  const compiled = lifter.collect(() => runPlan(lifter, planner.plan(chain), result, depth));
  const guard = planner.guard();
  if (guard) {
    const bound = lifter.collect(() =>
      lifter.assign(result, lifter.awaited(lifter.bind(asWritten))),
    );
    lifter.out.push(b.ifStatement(guard, b.block(compiled), b.block(bound)));
  } else {
    for (const statement of compiled) lifter.out.push(statement);
  }
  return { ...result };
}
