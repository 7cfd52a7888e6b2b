// Swaps the macro's imports for the runtime helpers that the expansion calls.
import type * as t from "@babel/types";
import type * as v1 from "../../runtime/v1.js";
import type { Names } from "./analysis/names.js";
import * as b from "./syntax/build.js";
import { isErased } from "./syntax/children.js";
import { eraseStatements, moveLeadingComments } from "./syntax/comments.js";
import { isModuleSyntax } from "./syntax/shapes.js";

const RUNTIME = "state.macro/runtime/v1";

/** In the order in which they are imported. */
const HELPERS = [
  ...(["block", "asyncBlock", "deepBlock", "deepAsyncBlock", "onHeap", "bodyOf", "link"] as const),
  ...(["unwrap", "recover", "key", "callMethod"] as const),
  ...(["pure", "fail", "gets", "put", "modify", "lift", "traverse"] as const),
  ...(["operand", "operandCall", "expectFunction", "strings"] as const),
  ...(["edit", "editCall", "editRead", "modifyState", "signalOf"] as const),
  ...(["eager", "each", "eachAsync", "eachAction", "unbox"] as const),
  ...(["mutator", "consumer", "supplier"] as const),
] satisfies (keyof typeof v1)[];

export type Helper = (typeof HELPERS)[number];

export class RuntimeImports {
  readonly #used = new Set<Helper>();
  readonly #byName = new Map<string, Helper>();

  constructor(private readonly names: Names) {}

  local(helper: Helper): t.Identifier {
    this.#used.add(helper);
    const name = this.names.nth(helper);
    this.#byName.set(name, helper);
    return b.identifier(name);
  }

  /** The helper that `node` names, if it is one. */
  helperOf(node: t.Node): Helper | undefined {
    return node.type === "Identifier" ? this.#byName.get(node.name) : undefined;
  }

  call(helper: Helper, args: t.Expression[]): t.CallExpression {
    return b.call(this.local(helper), args);
  }

  /** Always adds a declaration of its own: an existing one may be for types only. */
  replaceMacroImports(program: t.Program, macroImports: readonly t.ImportDeclaration[]): void {
    const isModule = program.body.some(isModuleSyntax);
    if (this.#used.size > 0) {
      const declaration = isModule ? this.#importDeclaration() : this.#requireDeclaration();
      const index = macroImports[0] ? program.body.indexOf(macroImports[0]) : 0;
      moveLeadingComments(program.body[index]!, declaration);
      program.body.splice(index, 0, declaration);
    }
    const erased = new Set<t.Node>(macroImports.filter((node) => !keepOnlyTypes(node)));
    program.body = eraseStatements(program, program.body, (node) => erased.has(node));
    // Bundlers and Node take a file with no `import` or `export` for a sloppy script.
    if (isModule && !program.body.some((node) => isModuleSyntax(node) && !isErased(node))) {
      program.body.push({ type: "ExportNamedDeclaration", specifiers: [], attributes: [] });
    }
  }

  #pairs(): [string, t.Identifier][] {
    const used = HELPERS.filter((helper) => this.#used.has(helper));
    return used.map((helper) => [helper, b.identifier(this.names.nth(helper))]);
  }

  #importDeclaration(): t.ImportDeclaration {
    const specifiers = this.#pairs().map(b.importSpecifier);
    return { type: "ImportDeclaration", specifiers, source: b.string(RUNTIME), attributes: [] };
  }

  #requireDeclaration(): t.VariableDeclaration {
    const load = b.call(b.identifier("require"), [b.string(RUNTIME)]);
    return b.declaration("const", [b.declarator(b.objectPattern(this.#pairs()), load)]);
  }
}

/** Turns `import { type A, b }` into `import type { A }`, and says whether anything is left. */
function keepOnlyTypes(declaration: t.ImportDeclaration): boolean {
  const types = declaration.specifiers.filter(isErased) as t.ImportSpecifier[];
  declaration.specifiers = types.map((specifier) => ({ ...specifier, importKind: "value" }));
  declaration.importKind = "type";
  return types.length > 0;
}
