// Finds the tsconfig.json that governs a file, as an editor does.
import { join, posix } from "node:path";
import ts from "typescript";
import type { Disk } from "../cache/disk.js";
import { paths } from "../paths.js";

export interface Project {
  /** Missing where there is no tsconfig.json. */
  readonly path?: string;
  readonly options: ts.CompilerOptions;
}

interface Config extends Project {
  readonly listsFile: boolean;
  readonly references: readonly string[];
}

/** No inputs, an unknown option, or an unknown value such as a later TypeScript's `target`. */
const HARMLESS = new Set([18002, 18003, 5023, 5025, 6046]);

const { useCaseSensitiveFileNames } = ts.sys;
/** What `ts.sys.readDirectory` is made of. It is not in the typings, so the version is pinned. */
const { matchFiles } = ts as unknown as { matchFiles(...args: unknown[]): string[] };

function refuse(path: string, { messageText }: ts.Diagnostic): never {
  throw new Error(`Cannot read ${path}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
}

const canonical = (path: string): string => (useCaseSensitiveFileNames ? path : path.toLowerCase());

/**
 * Matches `include` and `exclude` against a disk that holds `file` alone. That is quick in a large
 * project, and the answer does not depend on other files, so it can be cached.
 */
function listingOnly(file: string): ts.ParseConfigHost["readDirectory"] {
  function entriesOf(folder: string): { files: string[]; directories: string[] } {
    const prefix = folder.replace(/\/?$/, "/");
    const isAbove = canonical(file).startsWith(canonical(prefix));
    const parts = isAbove ? file.slice(prefix.length).split("/") : [];
    return parts.length > 1
      ? { files: [], directories: parts.slice(0, 1) }
      : { files: parts, directories: [] };
  }
  return (root, extensions, excludes, includes, depth) => {
    const patterns = [extensions, excludes, includes];
    return matchFiles(root, ...patterns, useCaseSensitiveFileNames, root, depth, entriesOf, String);
  };
}

/** TypeScript 6 moved the default `target` from ES5 to the newest. */
function defaultTarget(options: ts.CompilerOptions, path: string, disk: Disk): ts.ScriptTarget {
  const isNodeModule = /^Node/.test(ts.ModuleKind[options.module ?? ts.ModuleKind.None]);
  const hasUnknownTarget = "target" in options;
  const isOld =
    !isNodeModule && !hasUnknownTarget && parseInt(disk.typeScriptVersion(path) ?? "") < 6;
  return isOld ? ts.ScriptTarget.ES5 : ts.ScriptTarget.ESNext;
}

function read(path: string, file: string, disk: Disk): Config {
  const [name, member] = [paths.toTypeScript(path), paths.toTypeScript(file)];
  const parsed = ts.getParsedCommandLineOfConfigFile(name, undefined, {
    ...disk,
    readFile: (wanted) => disk.readFile(wanted === name ? path : wanted),
    readDirectory: listingOnly(member),
    useCaseSensitiveFileNames,
    getCurrentDirectory: () => posix.dirname(name),
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => refuse(path, diagnostic),
  })!;
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !HARMLESS.has(code));
  if (fault) refuse(path, fault);
  const { options, fileNames, projectReferences = [] } = parsed;
  options.target ??= defaultTarget(options, path, disk);
  return {
    path,
    options,
    listsFile: fileNames.map(canonical).includes(canonical(member)),
    references: projectReferences.map(ts.resolveProjectReferencePath).map(paths.fromTypeScript),
  };
}

/** The nearest configuration that lists the file, itself or by a reference, or else the nearest of all. */
export function projectOf(file: string, disk: Disk): Project {
  const seen = new Set<string>();
  let nearest: Project | undefined;

  function listing(path: string): Config | undefined {
    if (seen.has(path) || !disk.fileExists(path)) return;
    seen.add(path);
    const config = read(path, file, disk);
    nearest ??= config;
    for (const reference of config.references) {
      const found = listing(reference);
      if (found) return found;
    }
    return config.listsFile ? config : undefined;
  }

  for (const folder of paths.foldersAbove(file)) {
    const found = listing(join(folder, "tsconfig.json"));
    if (found) return found;
  }
  return nearest ?? { options: {} };
}
