// `import.meta`, for a file that runs as CommonJS and for the resolve hook.
import { readFileSync } from "node:fs";
import Module from "node:module";
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { isFile } from "./files.js";

/** Compiled code finds `importMetaOf` on `globalThis`, under the symbol of this name. */
export const IMPORT_META_KEY = "state.macro.importMeta";

const STAND_IN = ".import-meta";

type Resolve = (specifier: string) => string;

/** Only an ES module has a `resolve`, so one is made up that would stand beside the file. */
function resolverFor(file: string): Resolve {
  const name = file + STAND_IN + extname(file);
  const standIn = new Module(name) as Module & { _compile(...args: string[]): void };
  standIn._compile("export const { resolve } = import.meta;", name, "module");
  return standIn.exports.resolve as Resolve;
}

const metas = new Map<string, object>();

export function importMetaOf(filename: string): object {
  if (!metas.has(filename)) {
    let resolver: Resolve | undefined;
    const resolve: Resolve = (specifier) => (resolver ??= resolverFor(filename))(specifier);
    const url = pathToFileURL(filename).href;
    metas.set(filename, { dirname: dirname(filename), filename, resolve, url });
  }
  return metas.get(filename)!;
}

const IMPORTED = /\b(?:from|import)\s*\(?\s*(["'`])(.*?)\1/g;
const RESOLVED = /\bimport\.meta\.resolve\s*\(\s*(["'`])(.*?)\1/g;
const COMPUTED_IMPORT = /\bimport\s*\((?!\s*(["'])[^"']*\1\s*[,)])/;

/**
 * Whether a specifier comes from `import.meta.resolve`, which gives a path's URL even if no file is
 * there. Node does not tell a hook who is asking, so the importer's text is searched.
 */
export function isOnlyResolved(specifier: string, importer: string): boolean {
  if (importer.endsWith(STAND_IN + extname(importer))) return true;
  const text = isFile(importer) ? readFileSync(importer, "utf8") : "";
  if (!text.includes("import.meta.resolve")) return false;
  const isNamedBy = (pattern: RegExp): boolean =>
    [...text.matchAll(pattern)].some((match) => match[2] === specifier);
  return !isNamedBy(IMPORTED) && (isNamedBy(RESOLVED) || !COMPUTED_IMPORT.test(text));
}
