// What can be told of a file without parsing it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { packagePath } from "../support/package-paths.cjs";
import { mentionsMacro } from "../../quick-filters.js";

export type Format = "module" | "commonjs";

export const COMPILED_EXTENSIONS = [".ts", ".mts", ".cts", ".tsx", ".jsx"];

/** Whether the file has types or JSX, which Node cannot run. */
export function isCompiled(file: string): boolean {
  return COMPILED_EXTENSIONS.some((extension) => file.endsWith(extension));
}

const ownBuild = packagePath(`dist${sep}`);

export const isOwnFile = (file: string): boolean => file.startsWith(ownBuild);

export function isAppFile(file: string): boolean {
  return !file.includes(`${sep}node_modules${sep}`) && !isOwnFile(file);
}

export function isAppJavaScript(file: string): boolean {
  return /\.[cm]?js$/.test(file) && isAppFile(file);
}

/** Whether JavaScript uses the macro. A dependency may have been published unexpanded. */
export function needsExpanding(file: string, text: string): boolean {
  return mentionsMacro(text) && /\.[cm]?js$/.test(file) && !isOwnFile(file);
}

/** The format that the extension or the nearest package.json gives, if either does. */
export function declaredFormat(file: string): Format | undefined {
  if (file.endsWith(".mts")) return "module";
  if (file.endsWith(".cts")) return "commonjs";
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest)) return formatIn(manifest);
    if (folder === dirname(folder)) return;
  }
}

function formatIn(manifest: string): Format | undefined {
  try {
    const text = new TextDecoder().decode(readFileSync(manifest));
    const { type } = JSON.parse(text) as { type?: unknown };
    return type === "module" || type === "commonjs" ? type : undefined;
  } catch (cause) {
    throw new Error(`Cannot read ${manifest}: ${(cause as Error).message}`, { cause });
  }
}
