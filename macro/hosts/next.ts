import { findNext, hasBabelConfig, type Next, refusesWebpackHook } from "./next/installed.js";
import { addLoader, addWasmPlugin, type Config, type Reach } from "./next/routes.js";
import { wasmPluginFor } from "./next/wasm-plugin.js";

interface Options {
  /** Expands through a loader, even where an SWC plugin fits: `{ loader: true }`. */
  readonly loader?: boolean;
}

function checked(value: unknown): Config {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  const kind = value === null ? "null" : Array.isArray(value) ? "an array" : typeof value;
  throw new TypeError(
    `state.macro: withStateMacro needs a Next.js configuration, not ${kind}. Pass an object, or a function that returns one.`,
  );
}

function addMacro(config: Config, next: Next, options: Options): Config {
  const { reactCompiler, useWasmBinary } = config.experimental ?? {};
  const plugin = options.loader || useWasmBinary ? undefined : wasmPluginFor(next);
  if (!plugin) return addLoader(config, next, () => "all");
  // Next runs no SWC plugin in node_modules, and runs these two in place of SWC or before it.
  const reachIn = (folder: string): Reach =>
    config.reactCompiler || reactCompiler || hasBabelConfig(folder) ? "all" : "beyond-plugin";
  // The plugin stays even where the loader takes all, since next/jest runs nothing else.
  return addLoader(addWasmPlugin(config, plugin), next, reachIn);
}

function configure(value: unknown, options: Options): unknown {
  const config = checked(value);
  const next = findNext();
  if ("then" in config && typeof config.then === "function") {
    return Promise.resolve(value).then((settled) => addMacro(checked(settled), next, options));
  }
  // Our Turbopack rule would silence Next's error. It never looks inside a promise.
  return refusesWebpackHook(next, config) ? config : addMacro(config, next, options);
}

/**
 * Adds the macro to a Next.js configuration, for Turbopack, webpack and next/jest. Takes an object,
 * a function or a promise, and gives the same kind. Among several wrappers, make it the outermost.
 *
 * @example
 * // next.config.ts
 * export default withStateMacro({ reactStrictMode: true });
 */
export function withStateMacro<T extends object = object>(config?: T, options: Options = {}): T {
  const given: unknown = config === undefined ? {} : config;
  if (typeof given !== "function") return configure(given, options) as T;
  return ((...args: unknown[]) => configure(given(...args), options)) as T;
}
