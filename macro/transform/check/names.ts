import type * as t from "@babel/types";
import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { staticName } from "../syntax/shapes.js";

/** The macro's names are erased, so each must exist, and stand where a form takes it. */
export function checkNames({ bindings, uses }: Analysis, report: Report): void {
  const reportUnknown = (node: t.Node, owner: string, name: string, known: readonly string[]) =>
    report(node, "unknownName", { owner, name, known: known.join(", ") });

  for (const { local, owner, name, known } of bindings.unknownNames) {
    reportUnknown(local, owner, name, known);
  }
  for (const node of uses.strays) {
    const meaning = bindings.meanings.get(node);
    if (meaning) {
      const { name } = node as t.Identifier;
      report(node, meaning.kind === "alias" ? "escapedAlias" : "escapedName", { name });
      continue;
    }
    const { object, property, computed } = node as t.MemberExpression;
    const name = staticName(property, computed) ?? "[...]";
    const known = bindings.markerOf(object)!.family
      ? ["get", "set", "modify", "edit", "signal"]
      : ["state", "alias"];
    if (!known.includes(name)) reportUnknown(node, "$", name, known);
    else if (name === "alias") report(node, "aliasDeclaration");
    else if (name === "edit") report(node, "editMisuse");
    else report(node, "escapedName", { name: `$.${name}` });
  }
}
