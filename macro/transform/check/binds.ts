import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { spellingOf } from "../analysis/usage.js";

/** A failed bind returns from its block, so it must stand where a `return` does just that. */
export function checkBinds({ uses }: Analysis, report: Report): void {
  for (const use of uses.markers) {
    const { role, node, marker, kit, block, region } = use;
    // A block with no function in sight is an error already.
    if (!kit.family || (block && !block.fn)) continue;
    if (!block) report(marker, "outsideMonadicBlock", { name: spellingOf(marker) });
    else if (use.isNested && role !== "bind") report(marker, "stateInCallback");
    else if (use.isInAsyncCallback) report(marker, "bindInAsyncCallback");
    else if (use.isNested) report(marker, "bindInCallback");
    else if (region === "parameters") report(marker, "bindInParameters");
    else if (role === "edit" && use.followsRead) report(node, "staleEdit");
    else if (role !== "bind") continue;
    else if (region === "try") report(node, "bindInTry");
    else if (use.followsRead) report(node, "staleState");
  }
  for (const { node, id } of uses.misuses) report(node, id);
}
