import type { ESLint, Linter, Rule } from "eslint";
import { excuseForms } from "./excuses.js";
import { noIgnoredResult } from "./rules/no-ignored-result.js";
import { noMistakes } from "./rules/no-mistakes.js";
import { noUnboundAction } from "./rules/no-unbound-action.js";
import { validForms } from "./rules/valid-forms.js";

type RuleName = "valid-forms" | "no-mistakes" | "no-unbound-action" | "no-ignored-result";

interface Plugin {
  meta: { name: string; namespace: string };
  rules: Record<RuleName, Rule.RuleModule>;
  processors: { forms: Linter.Processor };
  configs: {
    /** The build's own errors and warnings: `[stateMacro.configs.recommended]`. */
    recommended: Linter.Config;
    /** Those, and the rules that read types: `[stateMacro.configs.recommendedTypeChecked]`. */
    recommendedTypeChecked: Linter.Config;
  };
}

const NAME = "state-macro";

/**
 * The ESLint plugin.
 * @example
 * // eslint.config.js
 * import stateMacro from "state.macro/eslint";
 * export default [stateMacro.configs.recommended];
 */
const plugin = {
  meta: { name: NAME, namespace: NAME },
  rules: {
    "valid-forms": validForms,
    "no-mistakes": noMistakes,
    "no-unbound-action": noUnboundAction,
    "no-ignored-result": noIgnoredResult,
  },
  processors: { forms: excuseForms },
} as Plugin;

function config(name: string, rules: readonly RuleName[]): Linter.Config {
  return {
    name: `${NAME}/${name}`,
    // Scripts only, as a file has one processor and other formats bring their own. Unlike `files`,
    // this does not have ESLint read TypeScript in a project that has no parser for it.
    ignores: ["**/*", "!**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    plugins: { [NAME]: plugin as ESLint.Plugin },
    processor: `${NAME}/forms`,
    rules: Object.fromEntries(rules.map((rule) => [`${NAME}/${rule}`, "error"])),
  };
}

plugin.configs = {
  recommended: config("recommended", ["valid-forms", "no-mistakes"]),
  recommendedTypeChecked: config("recommendedTypeChecked", Object.keys(plugin.rules) as RuleName[]),
};

export const { meta, rules, processors, configs } = plugin;
export default plugin;
