// What can be learnt of the Next.js that is reading the configuration.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Config } from "./routes.js";

export interface Next {
  readonly folder: string;
  /** 15.5 is 1505, so that versions compare as numbers. */
  readonly release: number;
  readonly isPrerelease: boolean;
  /** Whether next/jest is the reader. */
  readonly isJest: boolean;
}

/** The newest release that test/hosts runs. Nothing is assumed of the insides of a later one. */
export const NEWEST_TESTED = 1605;

const CONFIG_READER = /[\\/]next[\\/]dist[\\/]server[\\/]config\.js$/;
const NEXT_JEST = /[\\/]next[\\/]dist[\\/]build[\\/]jest[\\/]jest\.js$/;

export function findNext(): Next {
  const require = createRequire(join(process.cwd(), "package.json"));
  const loaded = Object.keys(require.cache);
  // In a monorepo, the Next that is running may not be the one nearest to the working folder.
  const reader = loaded.find((file) => CONFIG_READER.test(file));
  let manifest: string;
  try {
    manifest = require.resolve(
      reader ? join(reader, "../../../package.json") : "next/package.json",
    );
  } catch (cause) {
    throw new Error(`state.macro: cannot find Next.js from ${process.cwd()}. Install "next".`, {
      cause,
    });
  }
  const { version } = require(manifest) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return {
    folder: dirname(manifest),
    release: major * 100 + minor,
    isPrerelease: version.includes("-"),
    isJest: loaded.some((file) => NEXT_JEST.test(file)),
  };
}

/** Whether Next is about to stop, as it chose Turbopack itself and finds settings only for webpack. */
export function refusesWebpackHook({ release }: Next, config: Config): boolean {
  // Next's command sets NEXT_RUNTIME. A custom server does not, and skips the check.
  const { TURBOPACK, NEXT_RUNTIME } = process.env;
  const isChecked = TURBOPACK === "auto" && NEXT_RUNTIME && release <= NEWEST_TESTED;
  const hasTurbopackSetting = Object.entries(config.experimental ?? {}).some(
    ([name, value]) => name.startsWith("turbo") && value !== undefined,
  );
  return Boolean(isChecked && config.webpack && !config.turbopack && !hasTurbopackSetting);
}

const BABEL_CONFIGS = [
  ...["", ".json", ".js", ".mjs", ".cjs"].map((extension) => `.babelrc${extension}`),
  ...[".json", ".js", ".mjs", ".cjs"].map((extension) => `babel.config${extension}`),
];

export function hasBabelConfig(folder: string): boolean {
  return BABEL_CONFIGS.some((file) => existsSync(join(folder, file)));
}
