// Resolves an import as tsc does, where Node's own rules do not.
import ts from "typescript";
import type { Format } from "./files.js";
import { projectOf } from "./tsconfig.js";

/** The file that `tsc` would find. With `aliasesOnly`, only by way of `paths` or `baseUrl`. */
export function resolveAsTsc(
  specifier: string,
  importer: string,
  format: Format,
  aliasesOnly: boolean,
): string | undefined {
  const { options } = projectOf(importer);
  if (aliasesOnly && !options.paths && !options.baseUrl) return;
  const { resolvedModule } = ts.resolveModuleName(
    specifier,
    importer,
    {
      ...options,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      module: ts.ModuleKind.Preserve,
      resolveJsonModule: true,
      noDtsResolution: true,
    },
    ts.sys,
    undefined,
    undefined,
    format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
  );
  if (aliasesOnly && resolvedModule?.isExternalLibraryImport) return;
  return resolvedModule?.resolvedFileName;
}
