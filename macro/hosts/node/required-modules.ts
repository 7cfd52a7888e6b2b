// Decides how `require` runs an ES module. It runs as one where it can. But before Node 25, what a
// required module imports passes no hook, so one that leads to a file that needs a hook becomes CommonJS.
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compile, formatOf, resolveAsTsc, staticImportsOf } from "./compiled.js";
import * as files from "./files.js";
import { paths } from "./paths.js";

const DECLARATION = /^\s*(import\s*["'{*]|(import|export)\b[^]*?\bfrom\s*["'])/m;

/** What works only in CommonJS: its variables, and JSON that is imported with no attribute. */
const COMMONJS_ONLY =
  /(?<![.\w$]|typeof )(require\s*[.(]|module\.exports\b|__dirname\b|__filename\b)|\bfrom\s*["'].*\.json["'](?!\s*with)/;

function importsOf(code: string, file: string): string[] {
  return DECLARATION.test(code) ? staticImportsOf(code, file).filter((one) => !isBuiltin(one)) : [];
}

function resolved(specifier: string, importer: string): string[] {
  try {
    return [createRequire(importer).resolve(specifier)];
  } catch {
    // Node reports it, or resolves it under the conditions of `import`.
    return [];
  }
}

/** Whether TypeScript's import can be resolved only by way of an alias or an added extension. */
function isBeyondNode(specifier: string, importer: string): boolean {
  if (paths.isPath(specifier)) {
    return !files.isFile(fileURLToPath(new URL(specifier, pathToFileURL(importer))));
  }
  if (resolveAsTsc(specifier, importer, "module", true)) return true;
  const target = paths.toTypeScript(resolved(specifier, importer)[0] ?? "");
  const isSubpath = /^(@[^/]+\/)?[^@/]+\//.test(specifier);
  return isSubpath && [".js", "/index.js"].some((end) => target.endsWith(`/${specifier}${end}`));
}

function leadsToHooks(code: string, file: string): boolean {
  const reached = new Set(importsOf(code, file).flatMap((one) => resolved(one, file)));
  for (const next of reached) {
    if (files.isCompiled(next)) return true;
    const text = files.isJavaScript(next) ? readFileSync(next, "utf8") : "";
    if (files.needsExpanding(next, text)) return true;
    const imports = files.isAppFile(next) ? importsOf(text, next) : [];
    for (const imported of imports.flatMap((one) => resolved(one, next))) reached.add(imported);
  }
  return false;
}

/** For JavaScript, where the hooks do not see what a required module imports. */
export function mustBecomeCommonJs(code: string, file: string): boolean {
  return files.isJavaScript(file) && files.isAppFile(file) && leadsToHooks(code, file);
}

/** For a file with types or JSX. */
export function formatToRequire(
  text: string,
  file: string,
  seesImportsOfRequired: boolean,
): files.Format {
  const canRequireModules = process.features.require_module && !process.versions.deno;
  if (!canRequireModules || formatOf(text, file) === "commonjs") return "commonjs";
  // Much TypeScript is written with `import`, and yet meant to be compiled to CommonJS.
  const isMeantAsCommonJs =
    !files.declaredFormat(file) && !text.includes("import.meta") && COMMONJS_ONLY.test(text);
  if (isMeantAsCommonJs) return "commonjs";
  if (seesImportsOfRequired) return "module";
  const { code } = compile(text, file, "module");
  const needsHooks =
    importsOf(code, file).some((one) => isBeyondNode(one, file)) || leadsToHooks(code, file);
  return needsHooks ? "commonjs" : "module";
}
