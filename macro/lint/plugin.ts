import type { ESLint, Linter, Rule } from "eslint";
import { packageVersion } from "../hosts/support/package-paths.cjs";
import { excuseForms } from "./excuses.js";
import { noCancellableFinally } from "./rules/no-cancellable-finally.js";
import { noChangeInPlace } from "./rules/no-change-in-place.js";
import { noIgnoredResult } from "./rules/no-ignored-result.js";
import { noLazyReceiver } from "./rules/no-lazy-receiver.js";
import { noLostError } from "./rules/no-lost-error.js";
import { noMistakes } from "./rules/no-mistakes.js";
import { noUnboundAction } from "./rules/no-unbound-action.js";
import { validForms } from "./rules/valid-forms.js";

type RuleName =
  | "valid-forms"
  | "no-mistakes"
  | "no-unbound-action"
  | "no-ignored-result"
  | "no-change-in-place"
  | "no-lazy-receiver"
  | "no-lost-error"
  | "no-cancellable-finally";

export interface Plugin {
  meta: { name: string; namespace: string; version: string };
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

export const plugin = {
  // `eslint --cache` drops its results when the version changes.
  meta: { name: NAME, namespace: NAME, version: packageVersion() },
  rules: {
    "valid-forms": validForms,
    "no-mistakes": noMistakes,
    "no-unbound-action": noUnboundAction,
    "no-ignored-result": noIgnoredResult,
    "no-change-in-place": noChangeInPlace,
    "no-lazy-receiver": noLazyReceiver,
    "no-lost-error": noLostError,
    "no-cancellable-finally": noCancellableFinally,
  },
  processors: { forms: excuseForms },
} as Plugin;

/** It sets no processor: a file has only one, and ESLint would silently drop an earlier one. */
function config(name: string, rules: readonly RuleName[]): Linter.Config {
  return {
    name: `${NAME}/${name}`,
    // Scripts only. Unlike `files`, this does not have ESLint read TypeScript in a project that has
    // no parser for it.
    ignores: ["**/*", "!**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    plugins: { [NAME]: plugin as ESLint.Plugin },
    rules: Object.fromEntries(rules.map((rule) => [`${NAME}/${rule}`, "error"])),
  };
}

plugin.configs = {
  recommended: config("recommended", ["valid-forms", "no-mistakes"]),
  recommendedTypeChecked: config("recommendedTypeChecked", Object.keys(plugin.rules) as RuleName[]),
};
