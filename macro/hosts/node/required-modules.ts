// Before Node 25, what a required ES module imports passes no hook. Such a module is compiled to
// CommonJS if it leads to a file that needs one.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { mentionsMacro } from "../../quick-filters.js";
import { compiler } from "./compiler.js";
import { isAppFile, isAppJavaScript, isCompiled } from "./files.js";

const DECLARATION = /^\s*(import\s*["'{*]|(import|export)\b[^]*?\bfrom\s*["'])/m;

function appImportsOf(file: string, text: string): string[] {
  if (!DECLARATION.test(text)) return [];
  const { resolve } = createRequire(file);
  return compiler()
    .staticImportsOf(file)
    .flatMap((specifier) => {
      try {
        return resolve(specifier);
      } catch {
        // Node reports it, or resolves it under the conditions of `import`.
        return [];
      }
    })
    .filter(isAppFile);
}

export function importsNeedHooks(file: string, text: string): boolean {
  const reached = new Set(appImportsOf(file, text));
  for (const next of reached) {
    if (isCompiled(next)) return true;
    const source = isAppJavaScript(next) ? readFileSync(next, "utf8") : "";
    if (mentionsMacro(source)) return true;
    for (const imported of appImportsOf(next, source)) reached.add(imported);
  }
  return false;
}
