// The plugin for webpack and Rspack.
import { hostModule } from "../support/package-paths.cjs";
import { SCRIPT_FILE } from "../../quick-filters.js";
import { type Compiler, refuseMissedFiles } from "./missed-files.js";

export const LOADER = hostModule("bundlers/loader");

/** Files that another loader may have to read first. */
const COMPILED_FILE = /\.([cm]?tsx?|vue|svelte|mdx)$/;

export function applyToWebpack(
  compiler: Compiler & { options: { module: { rules: unknown[] } } },
): void {
  // Of two early loaders the later runs first, and the user's may supply a source map.
  compiler.options.module.rules.unshift(
    { test: SCRIPT_FILE, enforce: "pre", loader: LOADER },
    { test: COMPILED_FILE, enforce: "post", loader: LOADER, options: { isLate: true } },
  );
  refuseMissedFiles(compiler);
}
