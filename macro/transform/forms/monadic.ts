// The `$` of a monadic kit: `$(action)`, `$.get()` and `$.set(state)`.
import type * as t from "@babel/types";
import { type MessageId, refuse } from "../../errors/refuse.js";
import type { Kit } from "../bindings.js";
import type { Rewriter } from "../rewrite.js";
import * as b from "../syntax/build.js";
import { inheritComments } from "../syntax/comments.js";
import { staticName, unwrap } from "../syntax/shapes.js";
import { argumentsOf, refuseUnknown } from "../usage.js";

/** Gives nothing for a call that is none of the three. */
export function rewriteMonadicCall(rw: Rewriter, call: t.CallExpression): t.Node | undefined {
  const callee = unwrap(call.callee);
  const isMember = callee.type === "MemberExpression";
  const use = isMember ? callee.object : callee;
  const marker = rw.file.bindings.kitNameOf(use);
  if (marker?.name !== "$" || !marker.kit.family) return;
  if (!isMember) return rewriteBind(rw, call, runCell(rw, marker.kit, use, "bindInCallback"));

  const name = staticName(callee.property, callee.computed);
  if (name !== "get" && name !== "set") return;
  const run = runCell(rw, marker.kit, use, "stateInCallback");
  const state = b.at(call, b.member(b.identifier(run), "state"));
  return name === "get" ? rewriteGet(rw, call, state) : rewriteSet(rw, call, state);
}

/** A member of `$` that was not called as `$.get()` or `$.set(state)`. */
export function rewriteMonadicMember(node: t.MemberExpression): never {
  const name = staticName(node.property, node.computed) ?? "[...]";
  if (name === "get" || name === "set") refuse(node, "escapedName", { name: `$.${name}` });
  refuseUnknown(node, "$", name, ["get", "set"]);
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

function runCell(rw: Rewriter, kit: Kit, use: t.Node, whenNested: MessageId): string {
  const block = rw.blockOf(kit, use);
  if (rw.frame.block !== block) refuse(use, whenNested);
  if (rw.frame.region === "parameters") refuse(use, "bindInParameters");
  return block.variable;
}

function rewriteGet(rw: Rewriter, call: t.CallExpression, state: t.MemberExpression): t.Node {
  argumentsOf(call, "$.get", 0);
  if (rw.frame.pendingSet) rw.frame.pendingSet.hasRead = true;
  rw.stateReads.add(state);
  return state;
}

function rewriteSet(rw: Rewriter, call: t.CallExpression, state: t.MemberExpression): t.Node {
  const { frame } = rw;
  const isStatement = rw.statementExpression === call;
  const outer = frame.pendingSet;
  frame.pendingSet ??= { hasRead: false };
  const value = rw.expression(argumentsOf(call, "$.set", 1)[0]!);
  frame.pendingSet = outer;
  const write = b.at(call, b.assign(state, value));
  return isStatement ? write : b.at(call, b.unary("void", write));
}

function rewriteBind(rw: Rewriter, call: t.CallExpression, run: string): t.Node {
  const { frame } = rw;
  if (frame.region) refuse(call, frame.region === "try" ? "bindInTry" : "bindInFinally");
  const action = rw.expression(argumentsOf(call, "$", 1)[0]!);
  if (frame.pendingSet?.hasRead) refuse(call, "staleState");

  const runMethod = (name: string): t.MemberExpression => {
    const member = b.at(call, b.member(b.identifier(run), name));
    rw.fixedMethods.add(member);
    return member;
  };
  const runs =
    directCall(rw, action, run, runMethod) ?? b.at(call, b.call(runMethod("bind"), [action]));
  const bind: t.Expression = frame.isAsync
    ? b.at(call, { type: "AwaitExpression", argument: runs })
    : runs;
  frame.binds.add(bind);
  return bind;
}

/**
 * `$(f(x))` becomes `_run.direct(f)(_run, x)`, which allocates no action when `f` is a block.
 * A method also passes its object: `_run.direct(o.f, o)(_run, x)`.
 */
function directCall(
  rw: Rewriter,
  action: t.Expression,
  run: string,
  runMethod: (name: string) => t.MemberExpression,
): t.Expression | undefined {
  const call = unwrap(action);
  if (call.type !== "CallExpression") return;
  const callee = unwrap(call.callee);
  const object = callee.type === "MemberExpression" && !callee.computed && unwrap(callee.object);
  const self = object && rw.file.scopes.isRepeatable(object) ? object : undefined;
  if (!self && (callee.type !== "Identifier" || callee.name === "eval")) return;

  if (self) (callee as t.MemberExpression).object = { ...self };
  const target = self ? [callee as t.Expression, self] : [callee as t.Expression];
  const body = b.at(call, b.call(runMethod("direct"), target));
  return inheritComments(call, b.at(call, b.call(body, [b.identifier(run), ...call.arguments])));
}
