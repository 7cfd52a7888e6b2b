// What to ask Node to resolve in place of a specifier, in order.
import { isBuiltin } from "node:module";
import { compiler } from "./compiler.js";
import { type Format, isAppFile, isCompiled } from "./files.js";

const PATH = /^(\.\.?(\/|\\|$)|\/|file:|[a-z]:\\)/i;

/** The TypeScript files that a path may stand for, when there is no file of that very name. */
function sourcesOf(specifier: string): string[] {
  const source = specifier.replace(/\.([cm]?)js(?=$|[?#])/, ".$1ts");
  return source === specifier ? [`${specifier}.ts`, `${specifier}/index.ts`] : [source];
}

export interface Request {
  readonly specifier: string;
  readonly importer: string;
  readonly format: Format;
  /** Makes a specifier of a file's path. */
  readonly nameOf: (path: string) => string;
}

export function* candidatesFor({
  specifier,
  importer,
  format,
  nameOf,
}: Request): Generator<string> {
  const isPath = PATH.test(specifier);
  const followsTsc = isAppFile(importer) && isCompiled(importer) && !isBuiltin(specifier);
  function* byTsc(aliasesOnly: boolean): Generator<string> {
    const path = followsTsc && compiler().resolveAsTsc(specifier, importer, format, aliasesOnly);
    if (path) yield nameOf(path);
  }
  if (!isPath) yield* byTsc(true);
  yield specifier;
  if (isPath) yield* sourcesOf(specifier);
  yield* byTsc(false);
}

/** Resolves the first candidate that can be. A failure names what the user wrote. */
export function resolveFirst<T>(request: Request, resolve: (candidate: string) => T): T {
  let failure: unknown;
  for (const candidate of candidatesFor(request)) {
    try {
      return resolve(candidate);
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}
