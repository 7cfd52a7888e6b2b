import type * as t from "@babel/types";
import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import { isFunction, isLoop } from "../syntax/shapes.js";

/** A `break` or `continue` that leaves `finally` would cancel the return of a failed bind. */
export function checkJumps({ uses, children }: Analysis, report: Report): void {
  /** `targets` holds the labels declared inside, and the bare keywords that stay inside. */
  function visit(node: t.Node, targets: readonly string[]): void {
    if (isFunction(node)) return;
    if (node.type === "BreakStatement" || node.type === "ContinueStatement") {
      const keyword = node.type === "BreakStatement" ? "break" : "continue";
      if (!targets.includes(node.label?.name ?? keyword)) report(node, "jumpFromFinally");
    }
    if (node.type === "LabeledStatement") targets = [...targets, node.label.name];
    else if (node.type === "SwitchStatement") targets = [...targets, "break"];
    else if (isLoop(node)) targets = [...targets, "break", "continue"];
    children.map(node, (child) => (visit(child, targets), child));
  }
  for (const finalizer of uses.finalizers) visit(finalizer, []);
}
