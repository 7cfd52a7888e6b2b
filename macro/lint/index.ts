// ESLint refuses two plugins of one name, so `import` gives the very object that `require` does.
import { loadNow, packagePath } from "../hosts/support/package-paths.cjs";
import type { Plugin } from "./plugin.js";

/**
 * The ESLint plugin.
 * @example
 * // eslint.config.js
 * import stateMacro from "state.macro/eslint";
 * export default [stateMacro.configs.recommended];
 */
const plugin = loadNow<Plugin>(packagePath("dist/cjs/macro/lint/required.cjs"));

export const { meta, rules, processors, configs } = plugin;
export default plugin;
