// Calls and optional chains. A method is read before its arguments run, and keeps its `this`.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { type Call, isChainLink, unwrap } from "../syntax/shapes.js";
import { isNullish } from "./branches.js";
import { lift } from "./expressions.js";
import type { Lifter } from "./lifter.js";
import { field, items, liftOperands } from "./operands.js";
import { isPinned } from "./pinned.js";

type Link = t.OptionalMemberExpression | t.OptionalCallExpression;

export function liftCall(lifter: Lifter, call: t.CallExpression): t.Expression {
  const original = unwrap(call.callee);
  const needsHolding = call.arguments.some((argument) => lifter.holdsBind(argument));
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
export function liftChain(lifter: Lifter, chain: Link): t.Expression {
  const links = linksOf(chain);
  const first = links[0]!;
  const head = "callee" in first ? field(first, "callee") : field(first, "object");
  const operands = links.flatMap((link) => ("callee" in link ? link.arguments : link.property));
  if (!operands.some((operand) => lifter.holdsBind(operand))) {
    liftOperands(lifter, [head]);
    return chain;
  }
  if (links.some((link) => "callee" in link && isPinned(lifter.file.scopes, link))) {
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
  for (const link of links) {
    if (link.optional && link !== first) break;
    const type = "callee" in link ? "CallExpression" : "MemberExpression";
    Object.assign(link, { type, optional: undefined });
  }
  return lift(lifter, b.conditional(isNullish(tested), b.undefinedValue(), chain));
}

/** The links of a chain in their order of evaluation. */
function linksOf(chain: Link): Link[] {
  const links: Link[] = [];
  for (let node: t.Node = chain; isChainLink(node);) {
    links.push(node);
    node = unwrap("callee" in node ? node.callee : node.object);
  }
  return links.reverse();
}
