// What can be learnt of the Next.js that is reading the configuration.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

export interface Version {
  /** 15.5 is 1505, so that versions compare as numbers. */
  readonly release: number;
  readonly isPrerelease: boolean;
}

const CONFIG_READER = /[\\/]next[\\/]dist[\\/]server[\\/]config\.js$/;

export function nextVersion(): Version {
  const require = createRequire(join(process.cwd(), "package.json"));
  // In a monorepo, the Next that is running may not be the one nearest to the working folder.
  const reader = Object.keys(require.cache).find((file) => CONFIG_READER.test(file));
  let version: string;
  try {
    const manifest = reader ? join(reader, "../../../package.json") : "next/package.json";
    ({ version } = require(manifest) as { version: string });
  } catch (cause) {
    throw new Error(`state.macro: cannot find Next.js from ${process.cwd()}. Install "next".`, {
      cause,
    });
  }
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return { release: major * 100 + minor, isPrerelease: version.includes("-") };
}

/** The entry of the Wasm build whose format this Next's SWC reads, if there is one. */
export function wasmPluginFor({ release, isPrerelease }: Version): string | undefined {
  // The format changes between two canaries, and may change again in the next major version.
  if (isPrerelease || release < 1601 || release >= 1700) return;
  return release < 1604 ? "state.macro/swc-plugin/1.15" : "state.macro/swc-plugin";
}

const BABEL_CONFIGS = [
  ...["", ".json", ".js", ".mjs", ".cjs"].map((extension) => `.babelrc${extension}`),
  ...[".json", ".js", ".mjs", ".cjs"].map((extension) => `babel.config${extension}`),
];

/** With one of these, Next runs Babel in place of SWC, or before it. */
export function hasBabelConfig(): boolean {
  return BABEL_CONFIGS.some((file) => existsSync(file));
}
