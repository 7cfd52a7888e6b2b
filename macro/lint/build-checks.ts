import type { Diagnostic } from "../errors/diagnostics.js";
import { nodeAt, suggestBind, suggestCall, suggestEdit } from "./suggestions.js";
import { type Context, fileOf, type Node, type Suggestion, worded } from "./tree.js";

const SUGGESTERS: Partial<Record<string, (context: Context, node: Node) => Suggestion[]>> = {
  "unbound-action": suggestBind,
  uncalled: suggestCall,
  "changed-in-place": suggestEdit,
};

/** Reports what the build would, in the same words and at the same place. */
export function reportBuildChecks(context: Context, wanted: Diagnostic["severity"]): void {
  const { sourceCode } = context;
  for (const { severity, code, message, node } of fileOf(context)?.diagnostics ?? []) {
    if (severity !== wanted) continue;
    const [start, end] = [node.start!, node.end!];
    const twin = nodeAt(context, start, end);
    context.report({
      ...worded(message),
      loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
      suggest: twin && SUGGESTERS[code]?.(context, twin),
    });
  }
}
