// Writes each block's binds as statements, and then the variables that they share.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import type { RuntimeImports } from "../imports.js";
import type { Body } from "../rewrite/index.js";
import { Declarations } from "./declarations.js";
import { liftDeepBinds } from "./deep.js";
import { liftBinds } from "./statements.js";

/** Each of `bodies` comes after those inside it, so that a deep block copies finished code. */
export function emit(
  program: t.Program,
  analysis: Analysis,
  runtime: RuntimeImports,
  bodies: readonly Body[],
): void {
  const declarations = new Declarations(program, analysis);
  const file = { ...analysis, runtime, declarations };
  for (const body of bodies) {
    if (body.kit.isDeep && !body.isAsync) liftDeepBinds(file, body);
    else liftBinds(file, body);
  }
  declarations.declare(program, runtime);
}
