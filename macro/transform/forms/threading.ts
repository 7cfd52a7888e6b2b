// The `$` of a threading kit: `$(f)(x)`, `$(f)`, `$.state` and calls of aliases.
import type * as t from "@babel/types";
import { refuse } from "../../errors/refuse.js";
import type { Alias, Kit } from "../bindings.js";
import type { Rewriter } from "../rewrite.js";
import * as b from "../syntax/build.js";
import { inheritComments } from "../syntax/comments.js";
import { type Call, isMember, type Member, staticName, unwrap } from "../syntax/shapes.js";
import { argumentsOf, refuseUnknown } from "../usage.js";
import { detachStateRead } from "./monadic.js";

/** `$(f)(x)` and `alias(x)` become `f(state, x)`. Gives nothing for any other call. */
export function rewriteThreadedCall(rw: Rewriter, call: Call): Call | undefined {
  const { bindings } = rw.file;
  const callee = unwrap(call.callee);
  const alias = bindings.meanings.get(callee);
  let state: string;
  if (alias?.kind === "alias") {
    state = rw.blockOf(alias.kit, callee).variable;
    call.callee = inheritComments(callee, aliasedFunction(rw, alias, callee));
  } else if (callee.type === "CallExpression") {
    const marker = bindings.kitNameOf(callee.callee);
    if (marker?.name !== "$" || marker.kit.family) return;
    state = rw.blockOf(marker.kit, callee.callee).variable;
    call.callee = inheritComments(callee, rw.expression(argumentsOf(callee, "$", 1)[0]!));
  } else {
    return;
  }
  call.arguments = [b.identifier(state), ...(call.arguments.map(rw.visit) as Call["arguments"])];
  detachStateRead(rw, call);
  return call;
}

function aliasedFunction(rw: Rewriter, { root, path, getter }: Alias, use: t.Node): t.Expression {
  const name = b.at(use, getter ? b.identifier(getter) : rw.file.scopes.copy(root));
  let fn: t.Expression = getter ? b.call(name, []) : name;
  for (const key of path) fn = b.at(use, b.member(fn, key));
  return fn;
}

/** `$(f)` becomes `f?.bind(void 0, state)`, so that a missing function stays missing. */
export function rewriteBound(rw: Rewriter, call: t.CallExpression, kit: Kit): t.Expression {
  const state = b.identifier(rw.blockOf(kit, call.callee).variable);
  const argument = argumentsOf(call, "$", 1)[0]!;
  const isMethod = isMember(unwrap(argument));
  const fn = rw.expression(argument);
  const method = unwrap(fn);
  const bind = (self: t.Expression): t.Expression =>
    b.at(call, b.optionalMethodCall(fn, "bind", [self, state]));
  if (!isMethod || !isMember(method)) return bind(b.undefinedValue());
  if (method.object.type === "Super") return bind(b.thisExpression());
  if (method.type === "OptionalMemberExpression" && !method.optional) refuse(call, "boundChain");
  const object = unwrap(method.object);
  if (rw.file.scopes.isRepeatable(object)) return bind({ ...object });
  return bindOnce(rw, method, bind);
}

/** `(_object => _object.m?.bind(_object, state))(expression)` evaluates the object only once. */
function bindOnce(
  rw: Rewriter,
  method: Member,
  bind: (self: t.Expression) => t.Expression,
): t.Expression {
  const object = rw.file.names.nth("object");
  const [params, args] = [[object], [method.object as t.Expression]];
  method.object = b.identifier(object);
  if (method.computed) {
    // The key may hold an `await`, so it stays outside; but `?.` must be able to skip it.
    if (method.optional) refuse(method, "boundChain");
    params.push(rw.file.names.nth("property"));
    args.push(method.property as t.Expression);
    method.property = b.identifier(params[1]!);
  }
  return b.call(b.arrow(params, bind(b.identifier(object))), args);
}

/** `$.state`. A well-placed `$.alias` was erased before the walk came here. */
export function rewriteThreadingMember(rw: Rewriter, node: t.MemberExpression, kit: Kit): t.Node {
  const name = staticName(node.property, node.computed) ?? "[...]";
  if (name === "alias") refuse(node, "aliasDeclaration");
  if (name !== "state") refuseUnknown(node, "$", name, ["state", "alias"]);
  const block = rw.blockOf(kit, node.object);
  if (rw.file.scopes.written.has(node) && !block.isWritable) refuse(node, "stateWrite");
  return b.at(node, b.identifier(block.variable));
}
