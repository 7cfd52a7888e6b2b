// Finds the body behind a callee, so that a bind of `f(x)` makes no action.
import type * as t from "@babel/types";
import type { Call } from "../plan/types.js";
import * as b from "../syntax/build.js";
import { inheritComments } from "../syntax/comments.js";
import { unwrap } from "../syntax/shapes.js";
import { lift } from "./expressions.js";
import type { Lifter } from "./lifter.js";
import { field, items, liftOperands } from "./operands.js";

export type Callee = t.Identifier | t.MemberExpression;

/** `f(x)` as `body(_run, x)`. */
export function callBody(lifter: Lifter, { call, isOwn }: Call, operation?: string): t.Expression {
  const callee = unwrap(call.callee) as Callee;
  const lookedUp = (): t.Expression => {
    const args: t.Expression[] = [callee];
    const link = linkTo(lifter, callee);
    if (callee.type === "MemberExpression") args.push(receiverOf(lifter, callee)());
    else if (operation) args.push(b.undefinedValue());
    if (operation) args.push(b.string(operation));
    return b.at(callee, lookUp(lifter, "direct", link, args));
  };
  const body = isOwn ? ownBody(lifter, callee as t.Identifier) : lookedUp();
  const direct = b.at(call, b.call(body, [lifter.run(), ...call.arguments]));
  liftOperands(lifter, [field(direct, "callee"), ...items(direct.arguments)]);
  return inheritComments(call, direct);
}

/** The body of a block of this kit. An async one needs the run's checks for a cancellation. */
export function ownBody(lifter: Lifter, callee: t.Identifier): t.Expression {
  const { declarations, scopes, runtime } = lifter.file;
  const variable = lifter.body.isAsync ? undefined : declarations.bodyOf(callee);
  let body: t.Expression;
  if (variable !== undefined) body = inheritComments(callee, b.identifier(variable));
  else if (lifter.body.isAsync) body = lifter.callRun("direct", [callee]);
  else body = runtime.call("bodyOf", [callee]);
  return b.at(callee, scopes.isStable(callee) ? lifter.inert(body) : body);
}

/** The cache for a callee that is sure to stay. */
export function linkTo({ file, body }: Lifter, callee: Callee): string | undefined {
  return body.isAsync ? undefined : file.declarations.linkTo(callee, body.kit);
}

/** `_run.direct(o.f, o)` or `_run.bodyOf(f)`, through a cache if there is one. */
export function lookUp(
  lifter: Lifter,
  method: "direct" | "bodyOf",
  link: string | undefined,
  args: t.Expression[],
): t.Expression {
  if (link !== undefined)
    return b.call(b.member(b.identifier(link), method), [lifter.run(), ...args]);
  return lifter.callRun(method === "bodyOf" && lifter.body.isAsync ? "blockBodyOf" : method, args);
}

/** Evaluates a method's object now, if need be. Each call of the result mentions it again. */
export function receiverOf(lifter: Lifter, method: t.MemberExpression): () => t.Expression {
  const object = unwrap(method.object);
  if (lifter.file.scopes.isRepeatable(object) && !lifter.containsBind(method.property)) {
    return () => lifter.copy(object);
  }
  const self = lifter.holdShared(lift(lifter, method.object));
  method.object = self();
  method.property = lift(lifter, method.property as t.Expression);
  return self;
}
