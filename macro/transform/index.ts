import type * as t from "@babel/types";
import type { Diagnostic } from "../errors/diagnostics.js";
import { Refusal } from "../errors/refusal.js";
import { analyze } from "./analysis/index.js";
import { check } from "./check/index.js";
import { emit } from "./emit/index.js";
import { RuntimeImports } from "./imports.js";
import { rewrite } from "./rewrite/index.js";
import type { Children } from "./syntax/children.js";

/**
 * Expands every macro form in place, and says whether anything changed. For a file with errors it
 * throws a `Refusal`. Without `mapsCopies`, a second copy of the user's code has no position.
 */
export function expandProgram(
  program: t.Program,
  children: Children,
  warn?: (warning: Diagnostic) => void,
  mapsCopies = true,
): boolean {
  const analysis = analyze(program, children, mapsCopies);
  if (!analysis) return false;
  const diagnostics = check(analysis);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Refusal(errors, diagnostics);
  for (const warning of diagnostics) warn?.(warning);

  const runtime = new RuntimeImports(analysis.names);
  const bodies = rewrite(program, analysis, runtime);
  emit(program, analysis, runtime, bodies);
  runtime.replaceMacroImports(program, analysis.sites.imports);
  return true;
}
