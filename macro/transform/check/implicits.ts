import type * as t from "@babel/types";
import type { Report } from "../../errors/diagnostics.js";
import type { Analysis } from "../analysis/index.js";
import type { BlockUse, ImplicitUse } from "../analysis/uses.js";

const isCopied = ({ kit, fn }: BlockUse): boolean => kit.isDeep === true && !fn!.async;

/** The build changes a block's parameters, and copies a deep block's body into another function. */
export function checkImplicits({ uses, scopes }: Analysis, report: Report): void {
  const usesByNode = new Map<t.Node | undefined, ImplicitUse>();
  for (const use of uses.implicits) usesByNode.set(use.node, use);

  for (const { name, node, owner, blocks } of uses.implicits) {
    if (name !== "arguments") {
      if (blocks.some(isCopied)) report(node, "implicitInDeepBlock", { name });
    } else if (blocks.length > 0) {
      // Sloppy code may declare the name, though a `var` of it starts as the arguments object.
      const variable = node as t.Identifier;
      const declared = usesByNode.get(scopes.bindingOf(variable)!.declaration);
      const isStable = scopes.isStable(variable);
      const isOwn =
        declared !== undefined &&
        declared.owner === owner &&
        (isStable || blocks[0]!.fn !== owner) &&
        !blocks.slice(isStable ? declared.blocks.length : 0).some(isCopied);
      if (!isOwn) report(node, "argumentsInBlock");
    }
  }
}
