// Finds the body behind a callee, so that a bind of `f(x)` makes no action.
import type * as t from "@babel/types";
import { lift } from "../lift/expressions.js";
import type { Lifter } from "../lift/lifter.js";
import { field, items, liftOperands } from "../lift/operands.js";
import { isPinned } from "../lift/pinned.js";
import * as b from "../syntax/build.js";
import { inheritComments } from "../syntax/comments.js";
import { unwrap } from "../syntax/shapes.js";

/** `f(x)` as `body(_run, x)`, or nothing if the call must stay whole. */
export function callBody(lifter: Lifter, call: t.CallExpression): t.Expression | undefined {
  const callee = unwrap(call.callee);
  if (isPinned(lifter.file.scopes, call)) return;
  if (callee.type !== "Identifier" && !isMethod(callee)) return;
  const body = ownBody(lifter, callee) ?? lookUp(lifter, "direct", callee);
  const direct = b.at(call, b.call(body, [lifter.run(), ...call.arguments]));
  liftOperands(lifter, [field(direct, "callee"), ...items(direct.arguments)]);
  return inheritComments(call, direct);
}

/** A method of what a call gives is most likely a combinator, which has no body. */
function isMethod(callee: t.Node): callee is t.MemberExpression {
  if (callee.type !== "MemberExpression") return false;
  return !/^(Super|CallExpression|Optional)/.test(unwrap(callee.object).type);
}

/** The variable that holds the body of one of this file's blocks. */
export function ownBody(lifter: Lifter, callee: t.Node): t.Identifier | undefined {
  const { declarations, scopes } = lifter.file;
  if (callee.type !== "Identifier") return;
  const name = declarations.bodyOf(callee, lifter.block.kit);
  if (name === undefined) return;
  const body = inheritComments(callee, b.at(callee, b.identifier(name)));
  return scopes.isStable(callee) ? lifter.inert(body) : body;
}

/** `_run.direct(o.f, o)` or `_run.bodyOf(f)`, through a cache if the callee is sure to stay. */
export function lookUp(
  lifter: Lifter,
  method: "direct" | "bodyOf",
  callee: t.Identifier | t.MemberExpression,
  written = callee,
): t.Expression {
  const { file, block } = lifter;
  const link = block.isAsync ? undefined : file.declarations.linkTo(written, block.kit);
  const args: t.Expression[] = [callee];
  if (callee.type === "MemberExpression") args.push(receiverOf(lifter, callee));
  if (link === undefined) return b.at(callee, lifter.callRun(method, args));
  return b.at(callee, b.call(b.member(b.identifier(link), method), [lifter.run(), ...args]));
}

function receiverOf(lifter: Lifter, method: t.MemberExpression): t.Expression {
  const { scopes } = lifter.file;
  const object = unwrap(method.object);
  if (scopes.isRepeatable(object) && !lifter.holdsBind(method.property)) {
    return b.at(object, object.type === "Identifier" ? scopes.copy(object) : b.thisExpression());
  }
  const self = lifter.holdShared(lift(lifter, method.object));
  method.object = self();
  method.property = lift(lifter, method.property as t.Expression);
  return self();
}
