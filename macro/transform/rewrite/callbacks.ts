// Array callbacks that use `$`. One that binds becomes a body of its own, and the call becomes a
// bind of the runtime's loop.
import type * as t from "@babel/types";
import { type ArrayCall, arrayCallOf } from "../analysis/callbacks.js";
import * as b from "../syntax/build.js";
import { type Call, isOptionalPart, unwrap } from "../syntax/shapes.js";
import type { Rewriter } from "./index.js";
import { markBind } from "./monadic.js";
import { mapReturns } from "./returns.js";

function usingCallOf(rw: Rewriter, node: t.Node): ArrayCall | undefined {
  const isCall = node.type === "CallExpression" || node.type === "OptionalCallExpression";
  const call = isCall ? arrayCallOf(node) : undefined;
  return call && rw.file.uses.callbacks.has(call.callback) ? call : undefined;
}

/** Gives nothing for any other call, or any other optional chain. */
export function rewriteArrayCall(rw: Rewriter, node: t.Node): t.Node | undefined {
  if (rw.file.uses.callbacks.size === 0) return;
  if (isOptionalPart(node)) return openChain(rw, node);
  const found = usingCallOf(rw, node);
  if (!found) return;
  const { runtime, uses } = rw.file;
  const { callee, method, callback } = found;
  const [call, fn] = [node as Call, callback as t.ArrowFunctionExpression];
  const { block, isAsync } = rw.place;
  const isStatement = rw.statementExpression === call;
  const list = rw.expression(callee.object);
  const { binds } = uses.callbacks.get(fn)!;
  if (binds) fn.async = isAsync === true;
  const place = rw.visitFunction(fn, block);
  const rest = call.arguments.slice(1).map(rw.visit) as t.Expression[];
  if (!binds) {
    callee.object = b.at(list, runtime.call("eager", [list, b.string(method)]));
    call.arguments = [fn, ...rest];
    return call;
  }

  const run = block!.variable;
  fn.params.unshift(b.identifier(run));
  // An async function would wait for a promise that the callback gives.
  if (isAsync) mapReturns(rw.file, fn, (value) => b.at(value, b.array([value])));
  rw.bodies.push({ fn, kit: block!.kit, run, binds: place.binds, isAsync: fn.async === true });
  const args = [b.identifier(run), list, b.string(method), fn, ...rest];
  const loop = b.at(call, runtime.call(isAsync ? "eachAsync" : "each", args));
  const bind = markBind(rw, call, loop, run);
  return isAsync && !isStatement ? b.at(call, runtime.call("unbox", [bind])) : bind;
}

/** Turns the `?.` before such a call into a conditional, so that the call is a plain one. */
function openChain(rw: Rewriter, chain: t.Expression): t.Node | undefined {
  const parts: (t.OptionalMemberExpression | t.OptionalCallExpression)[] = [];
  for (let node: t.Node = chain; isOptionalPart(node);) {
    parts.push(node);
    node = unwrap("callee" in node ? node.callee : node.object);
  }
  const call = parts.findIndex((part) => usingCallOf(rw, part));
  if (call < 0) return;
  const first = parts.findIndex((part, index) => index > call && part.optional);
  const member = parts[first] as t.OptionalMemberExpression;
  const name = rw.newVariable("receiver");
  const saved = b.assign(b.identifier(name), rw.expression(member.object));
  member.object = b.identifier(name);
  for (let index = first; index >= 0 && (index === first || !parts[index]!.optional); index--) {
    const type = "callee" in parts[index]! ? "CallExpression" : "MemberExpression";
    Object.assign(parts[index]!, { type, optional: undefined });
  }
  const isNull = b.binary("===", saved, b.nullLiteral());
  const isMissing = b.binary("===", b.identifier(name), b.undefinedValue());
  const test = b.logical("||", isNull, isMissing);
  return b.conditional(test, b.undefinedValue(), rw.expression(chain));
}
