// `family.gen` cannot see its generator enter a `finally`, so it cannot protect a bind there.
import { ancestorsOf, methodNameOf, type Node, ownerOf, unwrapped } from "../tree.js";
import { defineTypedRule } from "../typed-rule.js";

const MESSAGE =
  "In `gen`, a cancellation can skip a bind in `finally`. " +
  "Write `yield* work.ensuring(cleanUp)`, or use `bracket` or a `stateT` block.";

function isInFinally(node: Node, fn: Node): boolean {
  const path = [...ancestorsOf(node)];
  return path
    .slice(0, path.indexOf(fn))
    .some((at) => at.parent?.type === "TryStatement" && at.parent.finalizer === at);
}

function callsGen(call: Node): boolean {
  if (call.type !== "CallExpression") return false;
  const callee = unwrapped(call.callee);
  return (callee.type === "Identifier" ? callee.name : methodNameOf(call)) === "gen";
}

export const noCancellableFinally = defineTypedRule(
  "Find a bind in a `finally` of an asynchronous `family.gen`, which a cancellation can skip",
  (_context, types, report) => ({
    YieldExpression(node) {
      const fn = ownerOf(node);
      if (!fn?.parent || !callsGen(fn.parent) || !isInFinally(node, fn)) return;
      if (types.givesAsyncAction(types.typeOf(fn.parent))) report(node, MESSAGE, []);
    },
  }),
);
