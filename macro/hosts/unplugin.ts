import { type Build, esbuildPlugin } from "./bundlers/esbuild.js";
import { rollupPlugin } from "./bundlers/rollup.js";
import { buildAgain, isBehindTsupSwc } from "./bundlers/tsup.js";
import { applyToWebpack } from "./bundlers/webpack.js";

/** The esbuild plugin: `build({ plugins: [stateMacro.esbuild()] })`. */
export function esbuild(): { name: string; setup(build: object): void | Promise<void> } {
  const { name, setup } = esbuildPlugin();
  return { name, setup: (build: Build) => (isBehindTsupSwc(build) ? buildAgain : setup)(build) };
}

/** The Rollup plugin: `export default { plugins: [stateMacro.rollup()] }`. */
export function rollup(): { name: string } {
  return rollupPlugin();
}

/** The Rolldown plugin: `export default { plugins: [stateMacro.rolldown()] }`. */
export function rolldown(): { name: string } {
  return rollupPlugin();
}

/** The webpack plugin: `export default { plugins: [stateMacro.webpack()] }`. */
export function webpack(): { apply(compiler: object): void } {
  return { apply: applyToWebpack };
}

/** The Rspack plugin: `export default { plugins: [stateMacro.rspack()] }`. */
export function rspack(): { apply(compiler: object): void } {
  return { apply: applyToWebpack };
}

/**
 * A plugin for each bundler. Each expands the macro first, and leaves types and JSX to the bundler.
 *
 * @example
 * import stateMacro from "state.macro/unplugin";
 * await build({ entryPoints: ["main.ts"], bundle: true, plugins: [stateMacro.esbuild()] });
 */
export default { esbuild, rollup, rolldown, webpack, rspack };
