// Calls and optional chains. A method is read before its arguments run, and keeps its `this`.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { type Call, isOptionalPart, unwrap } from "../syntax/shapes.js";
import { isNullish } from "./branches.js";
import { lift } from "./expressions.js";
import type { Lifter } from "./lifter.js";
import { field, items, liftOperands } from "./operands.js";
import { isPinned } from "../plan/pinned.js";

type Part = t.OptionalMemberExpression | t.OptionalCallExpression;

export function liftCall(lifter: Lifter, call: t.CallExpression): t.Expression {
  const original = unwrap(call.callee);
  const needsHolding = call.arguments.some((argument) => lifter.containsBind(argument));
  // `(a?.b)(x)` keeps its `this`, which no temporary can hold.
  const keepsThis = original.type === "OptionalMemberExpression";
  if (keepsThis || (needsHolding && isPinned(lifter.file.scopes, call))) {
    lifter.file.children.map(call, lifter.keepInPlace);
    return call;
  }
  if (needsHolding && original.type === "MemberExpression") holdMethod(lifter, call, original);
  liftOperands(lifter, [field(call, "callee"), ...items(call.arguments)]);
  return call;
}

/** Turns `o.m(x)` into `const _v = o.m;` and `_callMethod(_v, o, x)`, and gives `_v`. */
function holdMethod(lifter: Lifter, call: Call, method: t.MemberExpression): () => t.Expression {
  let self = (): t.Expression => lifter.inert(b.thisExpression());
  if (method.object.type !== "Super") {
    self = lifter.holdShared(lift(lifter, method.object));
    method.object = self();
  }
  method.property = lift(lifter, method.property as t.Expression);
  const fn = lifter.holdShared(method);
  call.callee = lifter.inert(b.at(method.property, lifter.file.runtime.local("callMethod")));
  call.arguments.unshift(fn(), self());
  // They were the method's.
  Object.assign(call, { typeArguments: null, typeParameters: null });
  return fn;
}

/** Turns the first `?.` of the chain into a conditional, and lifts that. */
export function liftChain(lifter: Lifter, chain: Part): t.Expression {
  const parts = partsOf(chain);
  const first = parts[0]!;
  const head = "callee" in first ? field(first, "callee") : field(first, "object");
  const operands = parts.flatMap((part) => ("callee" in part ? part.arguments : part.property));
  if (!operands.some((operand) => lifter.containsBind(operand))) {
    liftOperands(lifter, [head]);
    return chain;
  }
  if (parts.some((part) => "callee" in part && isPinned(lifter.file.scopes, part))) {
    return lifter.keepInPlace(chain);
  }

  const method = unwrap(head.node);
  let tested: () => t.Expression;
  if ("callee" in first && method.type === "MemberExpression") {
    tested = holdMethod(lifter, first, method);
  } else {
    tested = lifter.holdShared(lift(lifter, head.node as t.Expression));
    head.replace(tested());
  }
  for (const part of parts) {
    if (part.optional && part !== first) break;
    const type = "callee" in part ? "CallExpression" : "MemberExpression";
    Object.assign(part, { type, optional: undefined });
  }
  return lift(lifter, b.conditional(isNullish(tested), b.undefinedValue(), chain));
}

/** The parts of a chain in their order of evaluation. */
function partsOf(chain: Part): Part[] {
  const parts: Part[] = [];
  for (let node: t.Node = chain; isOptionalPart(node);) {
    parts.push(node);
    node = unwrap("callee" in node ? node.callee : node.object);
  }
  return parts.reverse();
}
