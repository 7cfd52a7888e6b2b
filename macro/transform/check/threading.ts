import type * as t from "@babel/types";
import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import type { Scopes } from "../analysis/scopes.js";
import { unwrap } from "../syntax/shapes.js";
import { spellingOf } from "../analysis/usage.js";

/** A threading `$` stands for the state of a block around it, which only a supplier may replace. */
export function checkThreading({ uses, scopes }: Analysis, report: Report): void {
  for (const { role, node, marker, kit, block } of uses.markers) {
    if (kit.family) continue;
    if (!block) report(marker, "outsideBlock", { name: spellingOf(marker) });
    else if (role === "bound") checkBound(node as t.CallExpression, scopes, report);
    else if (role === "state" && scopes.written.has(node) && block.form !== "supplier") {
      report(node, "stateWrite");
    }
  }
}

/** `$(a.m)` needs `a` twice. Holding it must not run a part that `?.` would have skipped. */
function checkBound(call: t.CallExpression, scopes: Scopes, report: Report): void {
  const method = call.arguments[0] && unwrap(call.arguments[0]);
  if (method?.type !== "OptionalMemberExpression") return;
  if (!method.optional) report(call, "boundChain");
  else if (method.computed && !scopes.isRepeatable(unwrap(method.object))) {
    report(method, "boundChain");
  }
}
