import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { isPlainPattern } from "../analysis/sites.js";

/** The macro is erased with the statement that loads it, so that statement must name its parts. */
export function checkLoading({ sites, bindings }: Analysis, report: Report): void {
  for (const node of sites.reexports) report(node, "reexported");
  for (const node of sites.opaqueLoads) report(node, "namespaceImport");
  for (const specifier of sites.imports.flatMap(({ specifiers }) => specifiers)) {
    if (specifier.type === "ImportNamespaceSpecifier") report(specifier, "namespaceImport");
  }
  for (const call of bindings.requires) {
    const site = sites.calls.get(call);
    if (site?.place === "export") report(call, "reexported");
    else if (site?.place !== "statement" || !isPlainPattern(site.declarator.id)) {
      report(call, "namespaceImport");
    }
  }
}
