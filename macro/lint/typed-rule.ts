import type { TSESLint } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import { isSilencer } from "../transform/check/mistakes.js";
import {
  ancestorsOf,
  type Context,
  defineRule,
  type Node,
  type Suggestion,
  worded,
} from "./tree.js";
import { Types } from "./types.js";

export type Report = (node: Node, message: string, suggest: Suggestion[]) => void;

const NO_TYPES =
  "This rule needs types. Set `languageOptions.parserOptions.projectService` to true, " +
  "or use `configs.recommended` for this file.";

/** A rule that reads types, and that a `state.macro-ignore` comment silences as it does the build. */
export function defineTypedRule(
  description: string,
  create: (context: Context, types: Types, report: Report) => TSESLint.RuleListener,
): Rule.RuleModule {
  return defineRule(description, (context) => {
    const { sourceCode, filename } = context;
    const types = Types.of(context);
    if (!types) {
      // Projects lint their scripts and settings without types, and those hold no actions.
      const isConcerned =
        /\.[cm]?tsx?$/.test(filename) && /state\.macro(\/runtime)?["']/.test(sourceCode.text);
      if (isConcerned) context.report({ ...worded(NO_TYPES), loc: { line: 1, column: 0 } });
      return {};
    }
    const isSilenced = (node: Node): boolean =>
      /(Statement|Declaration)$/.test(node.type) &&
      sourceCode.getCommentsBefore(node).some(isSilencer);
    return create(context, types, (node, message, suggest) => {
      if (![...ancestorsOf(node)].some(isSilenced))
        context.report({ ...worded(message), node, suggest });
    });
  });
}
