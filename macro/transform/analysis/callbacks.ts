// Recognises `list.map((x) => ...)` and the like, whose arrow may use the `$` of the block around it.
import type * as t from "@babel/types";
import { type Call, isMember, type Member, staticName, unwrap } from "../syntax/shapes.js";
import { ARRAY_METHODS } from "./methods.js";

export interface ArrayCall {
  readonly callee: Member;
  readonly method: string;
  /** The first argument, past any wrappers. */
  readonly callback: t.Node;
}

export function arrayCallOf(call: Call): ArrayCall | undefined {
  const callee = unwrap(call.callee);
  const [first] = call.arguments;
  if (!first || !isMember(callee) || callee.object.type === "Super" || call.optional) return;
  const method = staticName(callee.property, callee.computed);
  // In `(a?.map)(f)` the call is no part of the optional chain.
  const isOneChain = (call.type === "CallExpression") === (callee.type === "MemberExpression");
  if (!ARRAY_METHODS.has(method) || !isOneChain || followsOptionalCall(callee)) return;
  return { callee, method: method!, callback: unwrap(first) };
}

/** Whether the nearest `?.` is a call's, whose `this` no variable could keep. */
function followsOptionalCall(node: t.Node): boolean {
  if (node.type === "OptionalCallExpression") {
    return node.optional || followsOptionalCall(unwrap(node.callee));
  }
  if (node.type !== "OptionalMemberExpression") return false;
  return !node.optional && followsOptionalCall(unwrap(node.object));
}
