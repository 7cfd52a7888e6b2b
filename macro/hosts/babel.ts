import { type Traverser, tryParsing } from "./support/babel-depth.js";
import { type BabelApi, type BabelFile, expandBabelFile } from "./support/babel-file.js";

/**
 * The Babel plugin, for Babel 7 and 8. It takes no options.
 *
 * @example
 * // babel.config.js
 * export default { plugins: ["state.macro/babel"] };
 */
export default function stateMacro(api: object): { name: string; visitor: object } {
  const plugin = {
    name: "state.macro",
    parserOverride: tryParsing(api as Traverser),
    // Before every visitor, so that plugin order does not matter.
    pre: (file: BabelFile): void => expandBabelFile(api as BabelApi, file),
    visitor: {},
  };
  return plugin;
}
