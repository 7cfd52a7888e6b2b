import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { hasArguments, usageOf } from "../analysis/usage.js";

/** A form is no function, so it takes no spare or spread arguments. Blocks have their own check. */
export function checkArguments({ uses }: Analysis, report: Report): void {
  for (const { form, call } of uses.calls) {
    const count = form === "defineState" || form === "$.get" ? 0 : 1;
    const hasOptions = form === "defineStateT" && hasArguments(call, 2);
    if (!hasOptions && !hasArguments(call, count)) report(call, "wrongArguments", usageOf(form));
  }
}
