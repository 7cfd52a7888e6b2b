// The `$` of a monadic kit: `$(action)` or `yield* action`, `$.get()` and `$.set(state)`.
import type * as t from "@babel/types";
import type { Rewriter } from "./index.js";
import * as b from "../syntax/build.js";
import { staticName, unwrap } from "../syntax/shapes.js";

/** Gives nothing for a call that is none of the three. */
export function rewriteMonadicCall(rw: Rewriter, call: t.CallExpression): t.Node | undefined {
  const callee = unwrap(call.callee);
  const isMember = callee.type === "MemberExpression";
  const kit = rw.file.bindings.markerOf(isMember ? callee.object : callee);
  if (!kit?.family) return;
  const run = rw.blockOf(kit).variable;
  if (!isMember) return rewriteBind(rw, call, call.arguments[0]!, run);

  const state = b.at(call, b.member(b.identifier(run), "state"));
  if (staticName(callee.property, callee.computed) === "set") return rewriteSet(rw, call, state);
  rw.stateReads.add(state);
  return state;
}

/** Gives nothing for the `yield` of a generator that is no `stateT` block. */
export function rewriteYield(rw: Rewriter, node: t.YieldExpression): t.Node | undefined {
  const { block } = rw.frame;
  return block?.kit.family ? rewriteBind(rw, node, node.argument!, block.variable) : undefined;
}

/** `$.get()()` must not become a method call on the run cell. */
export function detachStateRead(rw: Rewriter, node: t.Node): void {
  if (rw.stateReads.size === 0) return;
  const detach = (operand: t.Expression): t.Expression =>
    rw.stateReads.has(unwrap(operand)) ? b.detached(operand) : operand;
  if (node.type === "CallExpression" || node.type === "OptionalCallExpression") {
    node.callee = detach(node.callee as t.Expression);
  } else if (node.type === "TaggedTemplateExpression") {
    node.tag = detach(node.tag);
  }
}

function rewriteSet(rw: Rewriter, call: t.CallExpression, state: t.MemberExpression): t.Node {
  const isStatement = rw.statementExpression === call;
  const value = rw.expression(call.arguments[0]!);
  const write = b.at(call, b.assign(state, value));
  return isStatement ? write : b.at(call, b.unary("void", write));
}

/** The plain form of a bind. Lifting replaces it with a faster one where it can. */
function rewriteBind(rw: Rewriter, node: t.Node, operand: t.Node, run: string): t.Node {
  const { frame } = rw;
  const callee = b.at(node, b.member(b.identifier(run), "bind"));
  const call = b.at(node, b.call(callee, [rw.expression(operand)]));
  const bind = frame.isAsync ? b.at(node, b.awaited(call)) : call;
  frame.binds.add(bind);
  return bind;
}
