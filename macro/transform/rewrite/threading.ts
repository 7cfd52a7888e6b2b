// The `$` of a threading kit: `$(f)(x)`, `$(f)`, `$.state` and calls of aliases.
import type * as t from "@babel/types";
import type { Alias, Kit } from "../analysis/bindings.js";
import type { Rewriter } from "./index.js";
import * as b from "../syntax/build.js";
import { inheritComments } from "../syntax/comments.js";
import { type Call, isMember, type Member, unwrap } from "../syntax/shapes.js";
import { detachStateRead } from "./monadic.js";

/** `$(f)(x)` and `alias(x)` become `f(state, x)`. Gives nothing for any other call. */
export function rewriteThreadedCall(rw: Rewriter, call: Call): Call | undefined {
  const { bindings } = rw.file;
  const callee = unwrap(call.callee);
  const alias = bindings.meanings.get(callee);
  let state: string;
  if (alias?.kind === "alias") {
    state = rw.blockOf(alias.kit).variable;
    call.callee = inheritComments(callee, aliasedFunction(rw, alias, callee));
  } else if (callee.type === "CallExpression") {
    const kit = bindings.markerOf(callee.callee);
    if (!kit || kit.family) return;
    state = rw.blockOf(kit).variable;
    call.callee = inheritComments(callee, rw.expression(callee.arguments[0]!));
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
  const state = b.identifier(rw.blockOf(kit).variable);
  const argument = call.arguments[0]!;
  const isMethod = isMember(unwrap(argument));
  const fn = rw.expression(argument);
  const method = unwrap(fn);
  const bind = (self: t.Expression): t.Expression =>
    b.at(call, b.optionalMethodCall(fn, "bind", [self, state]));
  if (!isMethod || !isMember(method)) return bind(b.undefinedValue());
  if (method.object.type === "Super") return bind(b.thisExpression());
  const object = unwrap(method.object);
  if (rw.file.scopes.isRepeatable(object)) return bind(rw.file.scopes.copy(object));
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
    // The key may hold an `await`, so it stays outside.
    params.push(rw.file.names.nth("property"));
    args.push(method.property as t.Expression);
    method.property = b.identifier(params[1]!);
  }
  return b.call(b.arrow(params, bind(b.identifier(object))), args);
}

/** `$.state`. A `$.alias` was erased before the walk came here. */
export function rewriteState(rw: Rewriter, node: t.MemberExpression, kit: Kit): t.Node {
  return b.at(node, b.identifier(rw.blockOf(kit).variable));
}
