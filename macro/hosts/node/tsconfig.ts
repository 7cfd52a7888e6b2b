// Finds the tsconfig.json that governs a file, as an editor does.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import ts from "typescript";

export interface Project {
  /** Missing where there is no tsconfig.json. */
  readonly path?: string;
  readonly options: ts.CompilerOptions;
}

/** No inputs, an unknown option, or an unknown value such as a later TypeScript's `target`. */
const HARMLESS = new Set([18002, 18003, 5023, 5025, 6046]);

interface Config extends ts.ParsedCommandLine {
  readonly path: string;
  readonly files: ReadonlySet<string>;
}

const configs = new Map<string, Config>();

function refuse(path: string, { messageText }: ts.Diagnostic): never {
  throw new Error(`Cannot read ${path}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
}

/** TypeScript 6 moved the default `target` from ES5 to the newest. */
function defaultsToNewestTarget(path: string): boolean {
  try {
    const { version } = createRequire(path)("typescript/package.json") as { version: string };
    return parseInt(version) >= 6;
  } catch {
    return true;
  }
}

function read(path: string): Config {
  let config = configs.get(path);
  if (config) return config;
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => refuse(path, diagnostic),
  })!;
  const errors = ts.getConfigFileParsingDiagnostics(parsed);
  const fault = errors.find(({ code }) => !HARMLESS.has(code));
  if (fault) refuse(path, fault);
  const { options } = parsed;
  const isNodeModule = /^Node/.test(ts.ModuleKind[options.module ?? ts.ModuleKind.None]);
  const hasUnknownTarget = "target" in options;
  options.target ??=
    hasUnknownTarget || isNodeModule || defaultsToNewestTarget(path)
      ? ts.ScriptTarget.ESNext
      : ts.ScriptTarget.ES5;
  config = { ...parsed, path, files: new Set(parsed.fileNames.map((file) => resolve(file))) };
  configs.set(path, config);
  return config;
}

/** The configuration that lists the file: this one, or one that it refers to. */
function listing(file: string, path: string, seen: Set<string>): Config | undefined {
  if (seen.has(path) || !ts.sys.fileExists(path)) return;
  seen.add(path);
  const config = read(path);
  for (const reference of config.projectReferences ?? []) {
    const found = listing(file, ts.resolveProjectReferencePath(reference), seen);
    if (found) return found;
  }
  return config.files.has(file) ? config : undefined;
}

/** The nearest configuration that lists the file, or else the nearest of all. */
export function projectOf(file: string): Project {
  const seen = new Set<string>();
  let nearest: Project | undefined;
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const path = resolve(folder, "tsconfig.json");
    const found = listing(file, path, seen);
    if (found) return found;
    if (ts.sys.fileExists(path)) nearest ??= read(path);
    if (folder === dirname(folder)) return nearest ?? { options: {} };
  }
}
