import { extname } from "node:path";
import { createUnplugin } from "unplugin";
import { expandModule, filter } from "./support/bundler-modules.js";
import { SCRIPT_FILE } from "./support/quick-filters.js";

type EsbuildLoader = "js" | "jsx" | "ts" | "tsx";

const plugins = createUnplugin<undefined, false>(() => {
  let loaders: Record<string, string> = {};
  const early = { transform: { order: "pre" as const, filter, handler: expandModule } };
  return {
    name: "state.macro",
    enforce: "pre",
    transform: { filter, handler: expandModule },
    // These two have no `enforce`.
    rollup: early,
    rolldown: early,
    esbuild: {
      onLoadFilter: SCRIPT_FILE,
      // Left alone, unplugin would ignore a setting such as `loader: { ".js": "jsx" }`.
      config: (options) => void (loaders = options.loader ?? {}),
      loader(_code, path) {
        const extension = extname(path);
        return (loaders[extension] ?? extension.replace(/^\.[cm]?/, "")) as EsbuildLoader;
      },
    },
  };
});

/** The esbuild plugin: `build({ plugins: [stateMacro.esbuild()] })`. */
export function esbuild(): { name: string; setup(build: object): void | Promise<void> } {
  return plugins.esbuild();
}

/** The Rollup plugin: `export default { plugins: [stateMacro.rollup()] }`. */
export function rollup(): { name: string } {
  return plugins.rollup();
}

/** The Rolldown plugin: `export default { plugins: [stateMacro.rolldown()] }`. */
export function rolldown(): { name: string } {
  return plugins.rolldown();
}

/** The webpack plugin: `export default { plugins: [stateMacro.webpack()] }`. */
export function webpack(): { apply(compiler: object): void } {
  return plugins.webpack();
}

/** The Rspack plugin: `export default { plugins: [stateMacro.rspack()] }`. */
export function rspack(): { apply(compiler: object): void } {
  return plugins.rspack();
}

/**
 * A plugin for each bundler. Each expands the macro first, and leaves types and JSX to the bundler.
 *
 * @example
 * import stateMacro from "state.macro/unplugin";
 * await build({ entryPoints: ["main.ts"], bundle: true, plugins: [stateMacro.esbuild()] });
 */
export default { esbuild, rollup, rolldown, webpack, rspack };
