// Resolves an import as tsc does, where Node's own rules do not.
import ts from "typescript";
import type { Disk } from "../cache/disk.js";
import type { Format } from "../files.js";
import { paths } from "../paths.js";

interface Import {
  readonly specifier: string;
  readonly importer: string;
  readonly format: Format;
  readonly aliasesOnly: boolean;
}

export function resolveAsTsc(
  { specifier, importer, format, aliasesOnly }: Import,
  options: ts.CompilerOptions,
  disk: Disk,
): string | undefined {
  const { resolvedModule: found } = ts.resolveModuleName(
    specifier,
    paths.toTypeScript(importer),
    {
      ...options,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      module: ts.ModuleKind.Preserve,
      resolveJsonModule: true,
      noDtsResolution: true,
    },
    aliasesOnly ? withoutPackages(disk) : disk,
    undefined,
    undefined,
    format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
  );
  if (!found || (aliasesOnly && found.isExternalLibraryImport)) return;
  return paths.fromTypeScript(found.resolvedFileName);
}

/** Leaves `#imports`, a package's own name and installed packages for Node to resolve. */
function withoutPackages(disk: Disk): ts.ModuleResolutionHost {
  return {
    ...disk,
    directoryExists: (path) => !paths.isInstalled(`${path}/`) && disk.directoryExists(path),
    readFile(path) {
      const text = disk.readFile(path);
      const manifest = text && (ts.parseConfigFileTextToJson(path, text).config as object);
      return manifest && JSON.stringify({ ...manifest, imports: undefined, exports: undefined });
    },
  };
}
