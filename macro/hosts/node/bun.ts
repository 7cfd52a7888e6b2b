// Bun has no Node hooks. It compiles TypeScript itself, so its plugin only expands.
import { existsSync, readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { mentionsMacro, SCRIPT_FILE } from "../../quick-filters.js";
import { expander } from "./compiler.js";
import { isOwnFile } from "./files.js";

interface Builder {
  onResolve(
    options: { filter: RegExp },
    find: (args: { path: string; importer: string }) => { path: string } | undefined,
  ): void;
  onLoad(
    options: { filter: RegExp },
    load: (args: { path: string }) => { contents: string; loader: string } | undefined,
  ): void;
}

export interface Bun {
  readonly version: string;
  readonly semver: { order(a: string, b: string): number };
  plugin(plugin: { name: string; setup(builder: Builder): void }): void;
}

/** For an older Bun, which takes all that a plugin's filter matches from it, and as an ES module. */
const APP_MODULE = /^(?!.*[\\/]node_modules[\\/]).*\.(m?[jt]s|[jt]sx)$/;
const RELATIVE_SCRIPT = /^\.\.?\/.*\.[cm]?[jt]sx?$/;
const HAS_TYPE = /^["']\s*(,\s*\{\s*)?with\s*:?\s*\{\s*type\b/;

/** Bun tells a plugin nothing of `with { type: "text" }`, so the importer is read for it. */
function asksForType(importer: string, specifier: string): boolean {
  const mentions = existsSync(importer) ? readFileSync(importer, "utf8").split(specifier) : [];
  return mentions.slice(1).some((after) => HAS_TYPE.test(after));
}

/** The query keeps a file from matching the plugin's filter. */
const asWritten = (file: string): string => `${file}?as-written`;

/** `--watch` and `--hot` follow only the files that Bun reads itself, so it reads this one too. */
function watch(file: string): void {
  // In a string, or the CommonJS build would make it a `require`, which runs the file.
  const importText = new Function("id", 'return import(id, { with: { type: "text" } })');
  // A file that has gone by now needs no watching.
  importText(asWritten(file)).catch(() => {});
}

export function hookBun(bun: Bun): void {
  const { expandedText } = expander();
  const canDecline = bun.semver.order(bun.version, "1.5.0") >= 0;
  function setup(builder: Builder): void {
    builder.onResolve({ filter: RELATIVE_SCRIPT }, ({ path, importer }) =>
      asksForType(importer, path) ? { path: asWritten(resolve(importer, "..", path)) } : undefined,
    );
    builder.onLoad({ filter: canDecline ? SCRIPT_FILE : APP_MODULE }, ({ path }) => {
      const text = readFileSync(path, "utf8");
      if (canDecline && (!mentionsMacro(text) || isOwnFile(path))) return;
      watch(path);
      const loader = extname(path)
        .replace(/^\.[cm]?/, "")
        .replace(/^js$/, "jsx");
      return { contents: expandedText(text, path), loader };
    });
  }
  bun.plugin({ name: "state.macro", setup });
}
