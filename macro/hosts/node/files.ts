// What can be told of a file without parsing it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { packagePath } from "../support/package-paths.cjs";

export type Format = "module" | "commonjs";

export const TYPESCRIPT_EXTENSIONS = [".ts", ".mts", ".cts"];

export function isTypeScript(file: string): boolean {
  return TYPESCRIPT_EXTENSIONS.some((extension) => file.endsWith(extension));
}

const ownBuild = packagePath(`dist${sep}`);

/** JavaScript that may use the macro: the app's, since packages are published expanded. */
export function isAppJavaScript(file: string): boolean {
  return (
    /\.[cm]?js$/.test(file) &&
    !file.includes(`${sep}node_modules${sep}`) &&
    !file.startsWith(ownBuild)
  );
}

/** The TypeScript files that a path may stand for, when there is no file of that very name. */
export function sourcesOf(specifier: string): string[] {
  if (!/^(\.\.?(\/|\\|$)|\/|file:|[a-z]:\\)/i.test(specifier)) return [];
  const source = specifier.replace(/\.([cm]?)js(?=$|[?#])/, ".$1ts");
  return source === specifier ? [`${specifier}.ts`, `${specifier}/index.ts`] : [source];
}

/** Resolves a specifier or else its sources. A failure names what the user wrote. */
export function resolveSource<T>(specifier: string, resolve: (candidate: string) => T): T {
  let failure: unknown;
  for (const candidate of [specifier, ...sourcesOf(specifier)]) {
    try {
      return resolve(candidate);
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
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
