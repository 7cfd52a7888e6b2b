// The `$` of a monadic kit: `$(action)` or `yield* action`, and the members that need no path.
import type * as t from "@babel/types";
import type { Kit } from "../analysis/bindings.js";
import * as b from "../syntax/build.js";
import { staticName, unwrap } from "../syntax/shapes.js";
import type { Rewriter } from "./index.js";

/** `$(action)`, `$.get()`, `$.set(state)` and `$.modify(f)`. Gives nothing for any other call. */
export function rewriteMonadicCall(rw: Rewriter, call: t.CallExpression): t.Node | undefined {
  const callee = unwrap(call.callee);
  const isMember = callee.type === "MemberExpression";
  const kit = rw.file.bindings.markerOf(isMember ? callee.object : callee);
  if (!kit?.family) return;
  const run = rw.blockOf(kit).variable;
  if (!isMember) return markBind(rw, call, rw.expression(call.arguments[0]!), run);

  const name = staticName(callee.property, callee.computed);
  if (name === "modify") {
    const args = [b.identifier(run), rw.expression(call.arguments[0]!)];
    return b.at(call, rw.file.runtime.call("modifyState", args));
  }
  const state = b.at(call, b.member(b.identifier(run), "state"));
  if (name === "set") return rewriteSet(rw, call, state);
  rw.stateReads.add(state);
  return state;
}

/** `$.signal`. */
export function rewriteSignal(rw: Rewriter, node: t.MemberExpression, kit: Kit): t.Node {
  return b.at(node, rw.file.runtime.call("signalOf", [b.identifier(rw.blockOf(kit).variable)]));
}

/** Gives nothing for the `yield` of a generator that is no `stateT` block. */
export function rewriteYield(rw: Rewriter, node: t.YieldExpression): t.Node | undefined {
  const { block } = rw.place;
  if (block?.kit.family) return markBind(rw, node, rw.expression(node.argument!), block.variable);
}

/** `super[key]` throws before `super()` has run, and must do so before a bind in its key. */
export function rewriteSuperKey(rw: Rewriter, node: t.MemberExpression): t.Node {
  const { size } = rw.place.binds;
  const key = rw.expression(node.property);
  node.property = rw.place.binds.size > size ? b.sequence([b.thisExpression(), key]) : key;
  return node;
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

/** A bind in its plain form, `_run.bind(action)`, which stands until its plan is written. */
export function markBind(
  rw: Rewriter,
  node: t.Node,
  action: t.Expression,
  run: string,
): t.Expression {
  const { place } = rw;
  const callee = b.at(node, b.member(b.identifier(run), "bind"));
  const call = b.at(node, b.call(callee, [action]));
  const bind = place.isAsync ? b.at(node, b.awaited(call)) : call;
  place.binds.add(bind);
  return bind;
}
