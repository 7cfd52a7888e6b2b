// The variables that compiled binds share, at the top of the file: the bodies of its own blocks, and
// a cache for each other callee. Each is declared only if a bind has asked for it.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import type { Kit } from "../analysis/bindings.js";
import type { RuntimeImports } from "../imports.js";
import * as b from "../syntax/build.js";
import { markPure, takeComments } from "../syntax/comments.js";
import { initializerOf, unwrap } from "../syntax/shapes.js";
import { memberName } from "./chains.js";

export class Declarations {
  /** For each synchronous block that has a `const` to itself: its kit, and its body's variable. */
  readonly #blocks = new Map<string, { kit: Kit; body?: string }>();
  /** For each kit's family variable: the variable of each link, by the text of its callee. */
  readonly #links = new Map<string | undefined, Map<string, string>>();

  constructor(
    program: t.Program,
    private readonly file: Analysis,
  ) {
    for (const { declarations } of program.body.flatMap((node) => variablesIn(node) ?? [])) {
      for (const declarator of declarations) {
        const call = initializerOf(declarator) as t.CallExpression;
        const family = file.bindings.declarationOf(call)?.kit.family;
        if (family) this.#links.set(family, new Map());
        const block = file.definitions.blockOf(declarator.id);
        if (!block || block.fn.async || declarations.length > 1) continue;
        this.#blocks.set((declarator.id as t.Identifier).name, { kit: block.kit });
      }
    }
  }

  /** Gives nothing unless `callee` names a block of this kit. */
  bodyOf(callee: t.Identifier, kit: Kit): string | undefined {
    const block = this.#isShared(callee) ? this.#blocks.get(callee.name) : undefined;
    if (block?.kit !== kit) return;
    return (block.body ??= this.file.names.unique(`${callee.name}Body`));
  }

  /** Gives nothing for a callee that may differ from call to call, which a cache would only keep. */
  linkTo(callee: t.Identifier | t.MemberExpression, kit: Kit): string | undefined {
    const links = this.#links.get(kit.family);
    const root = callee.type === "Identifier" ? callee : unwrap(callee.object);
    const name = callee.type === "Identifier" ? callee.name : memberName(callee);
    if (!links || name === undefined || root.type !== "Identifier" || !this.#isShared(root)) return;
    const text = root === callee ? name : `${root.name}.${name}`;
    if (!links.has(text)) links.set(text, this.file.names.unique(`${name}Link`));
    return links.get(text);
  }

  #isShared(variable: t.Identifier): boolean {
    const { scopes } = this.file;
    return scopes.isTopLevel(variable) && scopes.isRepeatable(variable);
  }

  /** Adds the variables to a file whose forms have been rewritten. */
  declare(program: t.Program, runtime: RuntimeImports): void {
    program.body = program.body.flatMap((node) => {
      const after: t.Statement[] = [];
      const add = (name: string, value: t.CallExpression): unknown =>
        after.push(b.variable("const", name, markPure(value)));
      for (const { id } of variablesIn(node)?.declarations ?? []) {
        if (id.type !== "Identifier") continue;
        const links = this.#links.get(id.name)?.values() ?? [];
        for (const link of links) add(link, runtime.call("link", []));
        const body = this.#blocks.get(id.name)?.body;
        if (body !== undefined) add(body, runtime.call("bodyOf", [b.identifier(id.name)]));
      }
      // Babel gives a statement the comments before the next one too.
      if (after[0]) after.at(-1)!.trailingComments = takeComments(node, "trailingComments");
      return [node, ...after];
    });
  }
}

function variablesIn(node: t.Statement): t.VariableDeclaration | undefined {
  const declaration = node.type === "ExportNamedDeclaration" ? node.declaration : node;
  return declaration?.type === "VariableDeclaration" ? declaration : undefined;
}
