// The build's `changed-in-place` warning, for the changes that only types and scopes can find.
import { EDITING_METHODS } from "../../transform/analysis/methods.js";
import { StateParts } from "../state-parts.js";
import { suggestEdit } from "../suggestions.js";
import { fileOf, keyOf, methodNameOf, type Node, unwrapped } from "../tree.js";
import { defineTypedRule } from "../typed-rule.js";

const MESSAGE =
  "This changes a part of the state in place, so rolling back cannot undo it. " +
  "Write the whole path from `$.edit`, or change a copy.";

export const noChangeInPlace = defineTypedRule(
  "Find a change in place to a part of the state, which rolling back cannot undo",
  (context, types, report) => {
    const parts = new StateParts(context, types);

    function found(node: Node): void {
      const isKnown = fileOf(context)?.diagnostics.some(
        ({ node: { start, end } }) => start === node.range[0] && end === node.range[1],
      );
      if (!isKnown) report(node, MESSAGE, suggestEdit(context, node));
    }

    function checkTarget(node: Node, wrapped: Node): void {
      const target = unwrapped(wrapped);
      if (target.type !== "MemberExpression" || !parts.has(target.object)) return;
      if (parts.holds(target.object, keyOf(target.property, target.computed))) found(node);
    }

    return {
      AssignmentExpression: (node) => checkTarget(node, node.left),
      UpdateExpression: (node) => checkTarget(node, node.argument),
      UnaryExpression: (node) =>
        void (node.operator === "delete" && checkTarget(node, node.argument)),
      CallExpression(node) {
        const { callee, arguments: args } = node;
        if (callee.type !== "MemberExpression") return;
        const isAssign = context.sourceCode.getText(callee) === "Object.assign";
        if (!isAssign && !EDITING_METHODS.has(methodNameOf(node))) return;
        const changed = isAssign ? args[0] : callee.object;
        if (!changed || !parts.has(changed)) return;
        const type = types.typeOf(changed);
        if (isAssign ? types.isRef(type) : !types.callsBuiltIn(node)) return;
        if (!types.isInstance(type)) found(node);
      },
    };
  },
);
