// What to ask Node to resolve in place of a specifier, in order.
import { isBuiltin } from "node:module";
import { resolveAsTsc } from "./compiled.js";
import { type Format, isAppFile, isCompiled } from "./files.js";
import { isOnlyResolved } from "./import-meta.js";
import { paths } from "./paths.js";

export interface Request {
  readonly specifier: string;
  readonly importer: string;
  readonly format: Format;
  /** Makes a specifier of a file's path. */
  readonly nameOf: (path: string) => string;
}

/** Any other error is Node's answer, or an earlier hook's. */
const NOTHING_THERE =
  /^(ERR_)?MODULE_NOT_FOUND$|^ERR_(UNSUPPORTED_DIR_IMPORT|PACKAGE_(PATH_NOT_EXPORTED|IMPORT_NOT_DEFINED))$/;

export const isNothingThere = (error: unknown): boolean =>
  NOTHING_THERE.test((error as NodeJS.ErrnoException | undefined)?.code ?? "");

/** The TypeScript files that a path may stand for, when there is no file of that very name. */
export function sourcesOf(specifier: string, format: Format, { namesFolder } = paths): string[] {
  // To `require`, ? and # are part of the name.
  const query = format === "module" ? (/[?#].*/.exec(specifier)?.[0] ?? "") : "";
  const path = specifier.slice(0, specifier.length - query.length);
  const source = path.replace(/\.([cm]?)js$/, ".$1ts");
  const index = `${path.replace(/\/$/, "")}/index.ts`;
  const sources = source !== path ? [source] : namesFolder(path) ? [index] : [`${path}.ts`, index];
  return sources.map((name) => name + query);
}

export function* candidatesFor(request: Request): Generator<string> {
  const { specifier, importer, format, nameOf } = request;
  const isPath = paths.isPath(specifier);
  function* byTsc(aliasesOnly: boolean): Generator<string> {
    const followsTsc = isCompiled(importer) && isAppFile(importer) && !isBuiltin(specifier);
    const path = followsTsc && resolveAsTsc(specifier, importer, format, aliasesOnly);
    if (path) yield nameOf(path);
  }
  // An alias hides an installed package, as it does for the types.
  if (!isPath) yield* byTsc(true);
  yield specifier;
  if (isPath && format === "module" && isOnlyResolved(specifier, importer)) return;
  if (isPath) yield* sourcesOf(specifier, format);
  yield* byTsc(false);
}

/** Resolves the first candidate that can be. A failure names what the user wrote. */
export function resolveFirst<T>(request: Request, resolve: (candidate: string) => T): T {
  let failure: unknown;
  for (const candidate of candidatesFor(request)) {
    try {
      return resolve(candidate);
    } catch (error) {
      if (!failure && !isNothingThere(error)) throw error;
      failure ??= error;
    }
  }
  throw failure;
}
