import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { spellingOf } from "../analysis/usage.js";

/** A failed bind returns from its block, so it must stand where a `return` does just that. */
export function checkBinds({ uses }: Analysis, report: Report): void {
  for (const { role, node, marker, kit, block, isNested, region, followsRead } of uses.markers) {
    // A block with no function in sight is an error already.
    if (!kit.family || (block && !block.fn)) continue;
    if (!block) report(marker, "outsideMonadicBlock", { name: spellingOf(marker) });
    else if (isNested) report(marker, role === "bind" ? "bindInCallback" : "stateInCallback");
    else if (region === "parameters") report(marker, "bindInParameters");
    else if (role !== "bind") continue;
    else if (region) report(node, region === "try" ? "bindInTry" : "bindInFinally");
    else if (followsRead) report(node, "staleState");
  }
  for (const node of uses.bareYields) report(node, "bareYield");
}
