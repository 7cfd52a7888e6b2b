// Collects the places where the macro is loaded, and where its names can be introduced.
import type * as t from "@babel/types";
import { isErased } from "../syntax/children.js";
import { initializerOf, isInlineFunction, staticName, unwrap } from "../syntax/shapes.js";
import { MACRO } from "./usage.js";

const RUNTIME = `${MACRO}/runtime`;
const STATEMENT_LISTS = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchCase)$/;

/** A declarator that is set to a call: perhaps a `require`, a kit or an alias. */
export interface CallSite {
  readonly declarator: t.VariableDeclarator;
  readonly call: t.CallExpression;
  readonly kind: t.VariableDeclaration["kind"];
  /** Where the declaration stands. */
  readonly place: "statement" | "export" | "elsewhere";
}

export interface Entry {
  readonly name: string;
  readonly local: t.Identifier;
}

export class Sites {
  readonly imports: t.ImportDeclaration[] = [];
  readonly requires: t.CallExpression[] = [];
  /** Loads that give the macro as a value, such as `import()`. */
  readonly opaqueLoads: t.Node[] = [];
  readonly reexports: t.Node[] = [];
  readonly runtimeImports: t.ImportDeclaration[] = [];
  /** The names of `import * as name`. */
  readonly namespaces: t.Identifier[] = [];
  readonly runtimeRequires: t.CallExpression[] = [];
  /** The names of the file's own functions that are called `require`. */
  readonly ownRequires: t.Identifier[] = [];
  /** The names of the functions that the file writes out. */
  readonly functions: t.Node[] = [];
  readonly calls = new Map<t.CallExpression, CallSite>();

  get loadsMacro(): boolean {
    const loads = [this.imports, this.requires, this.opaqueLoads, this.reexports];
    return loads.some(({ length }) => length > 0);
  }

  readonly observe = (node: t.Node, parent: t.Node): void => {
    switch (node.type) {
      case "ImportDeclaration":
        if (node.source.value === MACRO) this.imports.push(node);
        if (node.source.value === RUNTIME) this.runtimeImports.push(node);
        break;
      case "ImportNamespaceSpecifier":
        this.namespaces.push(node.local);
        break;
      case "VariableDeclaration":
        for (const declarator of node.declarations) {
          const call = initializerOf(declarator);
          if (call && isInlineFunction(call)) this.#observeFunction(declarator.id);
          if (call?.type !== "CallExpression") continue;
          this.calls.set(call, { declarator, call, kind: node.kind, place: placeIn(parent) });
        }
        break;
      case "FunctionDeclaration":
        if (node.id) this.#observeFunction(node.id);
        break;
      case "CallExpression":
        this.#observeCall(node);
        break;
      case "ImportExpression":
        if (textOf(node.source) === MACRO) this.opaqueLoads.push(node);
        break;
      case "TSExternalModuleReference":
        if (node.expression.value === MACRO) this.opaqueLoads.push(node);
        break;
      case "ExportAllDeclaration":
        if (node.source.value === MACRO) this.reexports.push(node);
        break;
      case "ExportNamedDeclaration":
        if (node.source?.value === MACRO && !node.specifiers.every(isErased)) {
          this.reexports.push(node);
        }
        break;
    }
  };

  #observeFunction(name: t.Node): void {
    this.functions.push(name);
    if (name.type === "Identifier" && name.name === "require") this.ownRequires.push(name);
  }

  #observeCall(call: t.CallExpression): void {
    const { callee } = call;
    const source = textOf(call.arguments[0]);
    if (callee.type === "Import" && source === MACRO) this.opaqueLoads.push(call);
    if (callee.type !== "Identifier" || callee.name !== "require") return;
    if (source === MACRO) this.requires.push(call);
    if (source === RUNTIME) this.runtimeRequires.push(call);
  }
}

function textOf(source: t.Node | undefined): string | undefined {
  const node = source && unwrap(source);
  return node?.type === "StringLiteral" ? node.value : undefined;
}

function placeIn({ type }: t.Node): CallSite["place"] {
  if (type === "ExportNamedDeclaration") return "export";
  return STATEMENT_LISTS.test(type) ? "statement" : "elsewhere";
}

/** The entries of a pattern that are written as in `{ a, b: c }`. */
export function entriesOf(pattern: t.Node): Entry[] {
  if (pattern.type !== "ObjectPattern") return [];
  return pattern.properties.flatMap((property) => {
    if (property.type !== "ObjectProperty" || property.value.type !== "Identifier") return [];
    const name = staticName(property.key, property.computed);
    return name === undefined ? [] : { name, local: property.value };
  });
}

/** Whether a pattern has such entries and nothing else. */
export function isPlainPattern(pattern: t.Node): boolean {
  return (
    pattern.type === "ObjectPattern" && entriesOf(pattern).length === pattern.properties.length
  );
}
