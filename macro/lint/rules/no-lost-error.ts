import { lostErrors } from "../lost-errors.js";
import { methodNameOf } from "../tree.js";
import { defineTypedRule } from "../typed-rule.js";

const messageFor = (lost: string, caught: string): string =>
  `TypeScript cannot tell \`${lost}\` from \`${caught}\`, so it is gone from the error type ` +
  `although this guard lets it through. Give each class a tag, as in \`readonly kind = "${caught}";\`.`;

export const noLostError = defineTypedRule(
  "Find an `orElseIf` whose `instanceof` guard removes an error of another class from the type",
  (_context, types, report) => ({
    CallExpression(node) {
      const [guard] = node.arguments;
      if (!guard || methodNameOf(node) !== "orElseIf") return;
      for (const { lost, caught } of lostErrors(types, node)) {
        report(guard, messageFor(lost, caught), []);
      }
    },
  }),
);
