// The two ways into a Next.js configuration. Each gives a copy, and keeps what was there.
import { refuseMissedFiles } from "../bundlers/missed-files.js";
import { LOADER } from "../bundlers/webpack.js";
import { MENTION, SCRIPT_FILE, SERVER_DIRECTIVE } from "../../quick-filters.js";
import type { Next } from "./installed.js";

interface WebpackConfig {
  module: { rules: unknown[] };
  plugins?: unknown[];
}

interface Turbopack {
  rules?: object;
  conditions?: object;
}

/** The parts of Next's configuration that this package reads or writes. */
export interface Config {
  reactCompiler?: unknown;
  turbopack?: Turbopack;
  webpack?: ((config: WebpackConfig, context: { dir?: string }) => WebpackConfig) | null;
  experimental?: {
    reactCompiler?: unknown;
    swcPlugins?: unknown[];
    turbo?: Turbopack;
    useWasmBinary?: boolean;
    webpackBuildWorker?: boolean;
  };
}

/**
 * The files that the loader takes: all, or those that the SWC plugin cannot expand. These are
 * dependencies, and files with a directive that makes Next move a function before plugins run.
 */
export type Reach = "all" | "beyond-plugin";

/** The reach that suits the app in a folder. */
type ReachIn = (folder: string) => Reach;

const OUR_PLUGIN = /^state\.macro\/swc-plugin|[\\/]state_macro\.wasm$/;

export function addWasmPlugin(config: Config, entry: string): Config {
  const isOurs = (plugin: unknown): boolean =>
    Array.isArray(plugin) && OUR_PLUGIN.test(String(plugin[0]));
  const others = (config.experimental?.swcPlugins ?? []).filter((plugin) => !isOurs(plugin));
  return {
    ...config,
    experimental: { ...config.experimental, swcPlugins: [[entry, {}], ...others] },
  };
}

/** Rules are keyed by their glob. The last extension keeps this key apart from any of the user's. */
const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,state-macro}";

function withTurbopackRule(turbopack: Turbopack = {}, { release }: Next, reach: Reach): Turbopack {
  const loaders = [LOADER];
  // Rules run in order, so this one goes first.
  if (release >= 1600) {
    const content = { content: MENTION };
    const beyondPlugin = { all: [content, { any: ["foreign", { content: SERVER_DIRECTIVE }] }] };
    const rule = { condition: reach === "all" ? content : beyondPlugin, loaders };
    // The second mention replaces the rule of an inner withStateMacro.
    const rules = Object.assign({ [SCRIPTS]: rule }, turbopack.rules, { [SCRIPTS]: rule });
    return { ...turbopack, rules };
  }
  if (release >= 1505) {
    const name = "#state.macro";
    const conditions = { ...turbopack.conditions, [name]: { path: SCRIPTS, content: MENTION } };
    return { ...turbopack, conditions, rules: { [name]: { loaders }, ...turbopack.rules } };
  }
  const rule = { foreign: false, default: { loaders } };
  return { ...turbopack, rules: { [SCRIPTS]: rule, ...turbopack.rules } };
}

function addToTurbopack(config: Config, next: Next, reach: Reach): Config {
  const { turbopack, experimental } = config;
  // The setting moved in 15.3, and Next then prefers the new place key by key.
  if (next.release >= 1503) {
    const settings = { ...experimental?.turbo, ...turbopack };
    return { ...config, turbopack: withTurbopackRule(settings, next, reach) };
  }
  const turbo = withTurbopackRule(experimental?.turbo, next, reach);
  return { ...config, experimental: { ...experimental, turbo } };
}

function addToWebpack(config: Config, reachIn: ReachIn): Config {
  const webpack: Config["webpack"] = (base, context) => {
    const result = config.webpack ? config.webpack(base, context) : base;
    const include = reachIn(context?.dir ?? ".") === "all" ? undefined : /node_modules/;
    const rule = { test: SCRIPT_FILE, enforce: "pre", loader: LOADER };
    const own = include ? [{ ...rule, exclude: include, options: { precedesPlugin: true } }] : [];
    // Next explains a hook that returned nothing.
    result?.module?.rules.push({ ...rule, include }, ...own);
    result?.plugins?.push({ apply: refuseMissedFiles });
    return result;
  };
  if (config.webpack || process.env.TURBOPACK) return { ...config, webpack };
  // Any hook turns off the build worker, unless it is asked for. Ours can run in it.
  const webpackBuildWorker = config.experimental?.webpackBuildWorker ?? true;
  return { ...config, webpack, experimental: { ...config.experimental, webpackBuildWorker } };
}

export function addLoader(config: Config, next: Next, reachIn: ReachIn): Config {
  // Only webpack's hook is told the app's folder.
  return addToTurbopack(addToWebpack(config, reachIn), next, reachIn("."));
}
