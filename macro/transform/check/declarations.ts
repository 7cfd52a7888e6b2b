import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { isPlainPattern } from "../analysis/sites.js";
import { kitOptions, usageOf } from "../analysis/usage.js";

/** A kit or an alias has no value at run time, so its names must be fixed where it is declared. */
export function checkDeclarations({ bindings, scopes, uses }: Analysis, report: Report): void {
  for (const { form, call } of uses.calls) {
    const isAlias = form === "$.alias";
    if (!isAlias && form !== "defineState" && form !== "defineStateT") continue;
    const { site, root } = bindings.declarationOf(call) ?? {};
    const id = site?.declarator.id;
    const hasNames = id && (isPlainPattern(id) || (isAlias && id.type === "Identifier"));
    if (site?.place === "export") report(call, "exportedDeclaration");
    else if (site?.place !== "statement" || site.kind !== "const" || !hasNames) {
      report(call, isAlias ? "aliasDeclaration" : "kitDeclaration", usageOf(form));
    }

    const [target, options] = call.arguments;
    if (form === "defineStateT" && !kitOptions(options)) report(options!, "kitOptions");
    if (!isAlias || !site || !target || target.type === "SpreadElement") continue;
    const binding = root && scopes.bindingOf(root)!;
    const isImplicit = root?.name === "arguments" && !scopes.isStable(root);
    if (!binding || binding.reassigned || isImplicit) report(target, "aliasTarget");
  }
}
