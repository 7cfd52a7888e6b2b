// Collects the places where macro names can be introduced, and refuses other ways to load them.
import type * as t from "@babel/types";
import { refuse } from "../errors/refuse.js";
import { isErased } from "./syntax/children.js";
import { initializerOf, unwrap } from "./syntax/shapes.js";
import { MACRO } from "./usage.js";

/** A declarator that is set to a call: perhaps a `require`, a kit or an alias. */
export interface CallSite {
  readonly declarator: t.VariableDeclarator;
  readonly call: t.CallExpression;
  readonly kind: t.VariableDeclaration["kind"];
  /** The node that holds the declaration. */
  readonly parent: t.Node;
}

function namesMacro(source: t.Node | null | undefined): boolean {
  const node = source && unwrap(source);
  return node?.type === "StringLiteral" && node.value === MACRO;
}

export class Sites {
  readonly imports: t.ImportDeclaration[] = [];
  readonly requires: t.CallExpression[] = [];
  readonly calls = new Map<t.CallExpression, CallSite>();

  readonly observe = (node: t.Node, parent: t.Node): void => {
    switch (node.type) {
      case "ImportDeclaration":
        if (namesMacro(node.source)) this.imports.push(node);
        break;
      case "VariableDeclaration":
        for (const declarator of node.declarations) {
          const call = initializerOf(declarator);
          if (call?.type !== "CallExpression") continue;
          this.calls.set(call, { declarator, call, kind: node.kind, parent });
        }
        break;
      case "CallExpression":
        if (!namesMacro(node.arguments[0])) break;
        if (node.callee.type === "Import") refuse(node, "namespaceImport");
        if (node.callee.type === "Identifier" && node.callee.name === "require") {
          this.requires.push(node);
        }
        break;
      case "ImportExpression":
        if (namesMacro(node.source)) refuse(node, "namespaceImport");
        break;
      case "TSExternalModuleReference":
        if (namesMacro(node.expression)) refuse(node, "namespaceImport");
        break;
      case "ExportAllDeclaration":
        if (namesMacro(node.source)) refuse(node, "reexported");
        break;
      case "ExportNamedDeclaration":
        if (namesMacro(node.source) && !node.specifiers.every(isErased)) refuse(node, "reexported");
        break;
    }
  };
}
