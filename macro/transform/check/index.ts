// Each check reads the analysis, changes nothing, and reports all that it finds.
import { diagnose, type Diagnostic, inSourceOrder, type Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { checkArguments } from "./arguments.js";
import { checkBinds } from "./binds.js";
import { checkBlocks } from "./blocks.js";
import { checkDeclarations } from "./declarations.js";
import { checkImplicits } from "./implicits.js";
import { checkJumps } from "./jumps.js";
import { checkLoading } from "./loading.js";
import { checkMistakes } from "./mistakes.js";
import { checkNames } from "./names.js";
import { checkThreading } from "./threading.js";

const CHECKS = [
  checkLoading,
  checkDeclarations,
  checkNames,
  checkBlocks,
  checkThreading,
  checkBinds,
  checkArguments,
  checkJumps,
  checkImplicits,
  checkMistakes,
];

/** What every check finds, in source order. */
export function check(analysis: Analysis): Diagnostic[] {
  const found: Diagnostic[] = [];
  const report: Report = (node, id, blanks) => void found.push(diagnose(node, id, blanks));
  for (const pass of CHECKS) pass(analysis, report);
  return found.sort(inSourceOrder);
}
