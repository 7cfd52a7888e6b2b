import { hasBabelConfig, nextVersion, wasmPluginFor } from "./next/installed.js";
import { addLoader, addWasmPlugin, type Config } from "./next/routes.js";

interface Options {
  /** Expands with Babel, through a loader, even where a Wasm build fits: `{ loader: true }`. */
  readonly loader?: boolean;
}

function configure(value: unknown, options: Options): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    const kind = value === null ? "null" : Array.isArray(value) ? "an array" : typeof value;
    throw new TypeError(
      `state.macro: withStateMacro needs a Next.js configuration, not ${kind}. Pass an object, or a function that returns one.`,
    );
  }
  if ("then" in value && typeof value.then === "function") {
    return Promise.resolve(value).then((config) => configure(config, options));
  }
  const config: Config = value;
  const { reactCompiler, useWasmBinary } = config.experimental ?? {};
  const version = nextVersion();
  // SWC that is itself Wasm cannot run plugins.
  const plugin = options.loader || useWasmBinary ? undefined : wasmPluginFor(version);
  if (!plugin) return addLoader(config, version);
  // Even beside the loader, since next/jest runs SWC plugins and nothing else.
  const withPlugin = addWasmPlugin(config, plugin);
  const isSwcLate = config.reactCompiler || reactCompiler || hasBabelConfig();
  return isSwcLate ? addLoader(withPlugin, version) : withPlugin;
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
