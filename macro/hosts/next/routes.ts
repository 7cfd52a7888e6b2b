// The two ways into a Next.js configuration. Each gives a copy, and keeps what was there.
import { hostModule } from "../support/package-paths.cjs";
import { MENTION, SCRIPT_FILE } from "../support/quick-filters.js";
import type { Version } from "./installed.js";

interface WebpackConfig {
  module: { rules: unknown[] };
}

interface Turbopack {
  rules?: object;
  conditions?: object;
}

/** The parts of Next's configuration that this package reads or writes. */
export interface Config {
  reactCompiler?: unknown;
  turbopack?: Turbopack;
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  experimental?: {
    reactCompiler?: unknown;
    swcPlugins?: unknown[];
    turbo?: Turbopack;
    useWasmBinary?: boolean;
  };
}

export function addWasmPlugin(config: Config, entry: string): Config {
  const isOurs = (plugin: unknown): boolean =>
    Array.isArray(plugin) && /^state\.macro\/swc-plugin/.test(String(plugin[0]));
  const others = (config.experimental?.swcPlugins ?? []).filter((plugin) => !isOurs(plugin));
  return {
    ...config,
    experimental: { ...config.experimental, swcPlugins: [[entry, {}], ...others] },
  };
}

const LOADER = hostModule("next/loader");
const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

function addTurbopackRule(turbopack: Turbopack = {}, { release }: Version): Turbopack {
  const loaders = [LOADER];
  // Rules run in order, so this one goes first.
  if (release >= 1600) {
    const rule = { condition: { content: MENTION }, loaders };
    return { ...turbopack, rules: { [SCRIPTS]: rule, ...turbopack.rules } };
  }
  if (release >= 1505) {
    const name = "#state.macro";
    const conditions = { ...turbopack.conditions, [name]: { path: SCRIPTS, content: MENTION } };
    return { ...turbopack, conditions, rules: { [name]: { loaders }, ...turbopack.rules } };
  }
  const rule = { foreign: false, default: { loaders } };
  return { ...turbopack, rules: { [SCRIPTS]: rule, ...turbopack.rules } };
}

export function addLoader(config: Config, version: Version): Config {
  const withWebpack: Config = {
    ...config,
    webpack(base, context) {
      const result = config.webpack ? config.webpack(base, context) : base;
      // Next explains a hook that returned nothing.
      result?.module?.rules.push({ test: SCRIPT_FILE, enforce: "pre", loader: LOADER });
      return result;
    },
  };
  const { turbopack, experimental } = config;
  // The setting moved in 15.3, and Next then prefers the new place key by key.
  if (version.release >= 1503) {
    const settings = { ...experimental?.turbo, ...turbopack };
    return { ...withWebpack, turbopack: addTurbopackRule(settings, version) };
  }
  const turbo = addTurbopackRule(experimental?.turbo, version);
  return { ...withWebpack, experimental: { ...experimental, turbo } };
}
