import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import type { BlockUse } from "../analysis/uses.js";
import type { Scopes } from "../analysis/scopes.js";
import { hasArguments, thisCount, usageOf } from "../analysis/usage.js";

/** A deep block's body is written twice, so each level doubles the code inside it. */
const MAX_DEEP_LEVELS = 4;

/** The build edits a block's function, so it must be in sight, and of a kind that the form runs. */
export function checkBlocks({ uses, scopes }: Analysis, report: Report): void {
  const limit = String(MAX_DEEP_LEVELS);
  for (const block of uses.blocks) {
    const { form, kit, call, argument, deepLevel } = block;
    const ownsState = form === "withState" || form === "supplier";
    const isStatement = form === "withState" && call.arguments.length === 1;
    if (isStatement && argument) report(call, "misplacedWithState");
    else if (!hasArguments(call, ownsState && !isStatement ? 2 : 1)) {
      report(call, "wrongArguments", usageOf(form));
    } else if (argument) checkFunction(block, scopes, report);

    if (kit.isDeep && deepLevel === MAX_DEEP_LEVELS + 1) {
      report(call, "deepNesting", { limit });
    }
  }
  for (const [callback, { binds, deepLevel }] of uses.callbacks) {
    if (binds && deepLevel === MAX_DEEP_LEVELS + 1) report(callback, "deepNesting", { limit });
  }
}

function checkFunction(block: BlockUse, scopes: Scopes, report: Report): void {
  const { form, call, argument, fn } = block;
  const last = call.arguments.at(-1)!;
  if (!fn || argument !== last) return report(last, "notInline", usageOf(form));
  const takesParameters = form === "stateful" || form === "stateT";
  const parameter = fn.params[thisCount(fn)];
  if (parameter && !takesParameters) report(parameter, "blockParameters", { form });
  if (fn.generator && (form === "mutator" || form === "consumer")) {
    report(fn, "generatorBlock", { form });
  }
  if (fn.async && form === "mutator") report(fn, "asyncMutator");
  const directives =
    form === "stateT" && fn.body.type === "BlockStatement" ? fn.body.directives : [];
  for (const directive of directives ?? []) {
    if (/^use (server$|cache)/.test(directive.value.value)) report(directive, "serverDirective");
  }
  if (fn.type !== "FunctionExpression" || !fn.id) return;
  for (const use of scopes.bindingOf(fn.id)!.references) {
    report(use, "innerName", { name: use.name });
  }
}
