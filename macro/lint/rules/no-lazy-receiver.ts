// The TypeError that a callback with `$` gets at run time, when its method is not an array's.
import { fileOf, methodNameOf, unwrapped } from "../tree.js";
import { defineTypedRule } from "../typed-rule.js";

const ON_ACTION =
  "An action calls this callback later, so it cannot use the `$` of the block around it. " +
  "Bind the action first: `const value = $(action);`.";

const onOther = (method: string): string =>
  `A callback can use \`$\` only if \`${method}\` is called on an array, and this may not be one. ` +
  `Write \`[...items].${method}(...)\`, or a \`for...of\` loop.`;

export const noLazyReceiver = defineTypedRule(
  "Find a callback that uses `$`, and is given to a method of something other than an array",
  (context, types, report) => {
    const starts = new Set(
      Array.from(fileOf(context)?.analysis.uses.callbacks.keys() ?? [], ({ start }) => start),
    );
    return {
      CallExpression(node) {
        const [callee, first] = [unwrapped(node.callee), node.arguments[0]];
        const callback = first && unwrapped(first);
        if (callback?.type !== "ArrowFunctionExpression" || !starts.has(callback.range[0])) return;
        const method = methodNameOf(node);
        if (callee.type !== "MemberExpression" || !method) return;
        const type = types.typeOf(callee.object);
        if (types.isEager(type, method)) return;
        report(callee.property, types.mayBeAction(type) ? ON_ACTION : onOther(method), []);
      },
    };
  },
);
