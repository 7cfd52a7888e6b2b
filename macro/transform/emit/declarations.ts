// The variables that compiled binds share, at the top of the file: the bodies of its own blocks, and
// a cache for each other callee. Each is declared only if a bind has asked for it.
import type * as t from "@babel/types";
import type { Kit } from "../analysis/bindings.js";
import type { Analysis } from "../analysis/index.js";
import type { RuntimeImports } from "../imports.js";
import * as b from "../syntax/build.js";
import { markPure, takeComments } from "../syntax/comments.js";
import { plainMemberName, unwrap } from "../syntax/shapes.js";

export class Declarations {
  /** The names that have a declaration to themselves, with the variable of a block's body. */
  readonly #bodies = new Map<string, string | undefined>();
  /** For each name that could be a kit's family: its links, by the text of their callees. */
  readonly #links = new Map<string | undefined, Map<string, string>>();

  constructor(
    program: t.Program,
    private readonly file: Analysis,
  ) {
    for (const { declarations } of program.body.flatMap((node) => variablesIn(node) ?? [])) {
      for (const { id } of declarations) {
        if (id.type !== "Identifier") continue;
        this.#links.set(id.name, new Map());
        if (declarations.length === 1) this.#bodies.set(id.name, undefined);
      }
    }
  }

  /** The variable for the body of `block`, if that stands at the top of the file. */
  bodyOf(block: t.Identifier): string | undefined {
    const { name } = block;
    if (!this.#isShared(block) || !this.#bodies.has(name)) return;
    if (!this.#bodies.get(name)) this.#bodies.set(name, this.file.names.unique(`${name}Body`));
    return this.#bodies.get(name);
  }

  /** Gives nothing for a callee that may differ from call to call, which a cache would only keep. */
  linkTo(callee: t.Identifier | t.MemberExpression, kit: Kit): string | undefined {
    const links = this.#links.get(kit.family);
    const root = callee.type === "Identifier" ? callee : unwrap(callee.object);
    const name = callee.type === "Identifier" ? callee.name : plainMemberName(callee);
    if (!links || name === undefined || root.type !== "Identifier" || !this.#isShared(root)) return;
    const text = root === callee ? name : `${root.name}.${name}`;
    if (!links.has(text)) links.set(text, this.file.names.unique(`${name}Link`));
    return links.get(text);
  }

  #isShared(variable: t.Identifier): boolean {
    const { scopes } = this.file;
    return scopes.isTopLevel(variable) && scopes.isRepeatable(variable);
  }

  declare(program: t.Program, runtime: RuntimeImports): void {
    const following = ({ id }: t.VariableDeclarator): t.VariableDeclarator[] => {
      if (id.type !== "Identifier") return [];
      const variable = (name: string, value: t.CallExpression): t.VariableDeclarator =>
        b.declarator(b.identifier(name), markPure(value));
      const body = this.#bodies.get(id.name);
      if (body) return [variable(body, runtime.call("bodyOf", [b.identifier(id.name)]))];
      const links = [...this.#links.get(id.name)!.values()];
      return links.map((link) => variable(link, runtime.call("link", [])));
    };
    program.body = program.body.flatMap((node): t.Statement | t.Statement[] => {
      const variables = variablesIn(node);
      if (!variables) return node;
      const { declarations } = variables;
      const after = following(declarations.at(-1)!).map((one) => b.declaration("const", [one]));
      // A later declarator may run a block, which needs its links by then.
      const earlier = declarations.slice(0, -1).flatMap((one) => [one, ...following(one)]);
      if (earlier.length >= declarations.length) {
        variables.declarations = [...earlier, declarations.at(-1)!];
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
