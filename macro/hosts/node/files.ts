// What can be told of a file without parsing it.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { mentionsMacro } from "../../quick-filters.js";
import { decodeSource } from "../support/decode-source.js";
import { packagePath } from "../support/package-paths.cjs";
import { paths } from "./paths.js";

export type Format = "module" | "commonjs";

export const COMPILED_EXTENSIONS = [".ts", ".mts", ".cts", ".tsx", ".jsx"];

/** Whether the file has types or JSX, which Node cannot run. */
export function isCompiled(file: string): boolean {
  return COMPILED_EXTENSIONS.some((extension) => file.endsWith(extension));
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

const ownBuild = packagePath("dist");

export const isOwnFile = (file: string): boolean => paths.isWithin(ownBuild, file);

export const isAppFile = (file: string): boolean => !paths.isInstalled(file) && !isOwnFile(file);

export const isJavaScript = (file: string): boolean => /\.[cm]?js$/.test(file);

/** Whether JavaScript uses the macro. A dependency may have been published unexpanded. */
export function needsExpanding(file: string, text: string): boolean {
  return mentionsMacro(text) && isJavaScript(file) && !isOwnFile(file);
}

/** The text of a file, from its bytes or from what Node or an earlier hook made of them. */
export function textOf(file: string, source: string | Uint8Array = readFileSync(file)): string {
  if (typeof source === "string") {
    // Node reads every file as UTF-8, and marks the bytes that are not.
    const bytes = /[\0\ufffd]/.test(source) && isFile(file) && readFileSync(file);
    return textOf(file, bytes && bytes.toString() === source ? bytes : Buffer.from(source));
  }
  try {
    return decodeSource(source);
  } catch (cause) {
    throw new Error(`Cannot read ${file}: ${(cause as Error).message}`, { cause });
  }
}

/** The format that the extension or the nearest package.json gives, if either does. */
export function declaredFormat(file: string): Format | undefined {
  if (file.endsWith(".mts")) return "module";
  if (file.endsWith(".cts")) return "commonjs";
  for (const folder of paths.foldersAbove(file)) {
    if (basename(folder) === "node_modules") return;
    const manifest = join(folder, "package.json");
    if (isFile(manifest)) return formatIn(manifest);
  }
}

function formatIn(manifest: string): Format | undefined {
  try {
    const text = new TextDecoder().decode(readFileSync(manifest));
    const { type } = JSON.parse(text) as { type?: unknown };
    return type === "module" || type === "commonjs" ? type : undefined;
  } catch (cause) {
    const error = new Error(`Cannot read ${manifest}: ${(cause as Error).message}`, { cause });
    throw Object.assign(error, { code: "ERR_INVALID_PACKAGE_CONFIG" });
  }
}
