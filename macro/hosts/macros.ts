// The package's `main`, which babel-plugin-macros loads. Everything else goes through `exports`.
import { type BabelApi, type BabelFile, expandBabelFile } from "./support/babel-file.js";

export * from "../index.js";

function macro(call: { babel: BabelApi; state: { file: BabelFile } }): { keepImports: true } {
  expandBabelFile(call.babel, call.state.file);
  // The transform has removed them itself.
  return { keepImports: true };
}

export default Object.assign(macro, { isBabelMacro: true, options: {} });
