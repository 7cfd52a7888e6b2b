// Finds what the macro's names mean in one file: imports give kits, and kits give aliases.
import type * as t from "@babel/types";
import type { Names } from "./names.js";
import type { Binding, Scopes } from "./scopes.js";
import { type CallSite, entriesOf, type Entry, type Sites } from "./sites.js";
import * as b from "../syntax/build.js";
import { isErased } from "../syntax/children.js";
import { staticName, unwrap } from "../syntax/shapes.js";
import * as usage from "./usage.js";

export interface Kit {
  /** For a monadic kit, the variable that holds its StateT family. */
  readonly family?: string;
  /** Set by `defineStateT(family, { deep: true })`. */
  readonly isDeep?: boolean;
}

export interface KitName {
  readonly kind: "name";
  readonly kit: Kit;
  readonly name: string;
}

export interface Alias {
  readonly kind: "alias";
  readonly kit: Kit;
  /** The aliased function is `root`, followed by the member names in `path`. */
  readonly root: t.Identifier;
  readonly path: readonly string[];
  /** Where an inner name hides the root: a function, declared beside the alias, that gives it. */
  readonly getter?: string;
}

export type Meaning = KitName | Alias;

/** A declarator that is set to a kit or an alias. */
export interface Declaration {
  readonly form: "defineState" | "defineStateT" | "$.alias";
  readonly site: CallSite;
  readonly kit: Kit;
  /** The variable that an alias's target starts with, if it is a name or a member of one. */
  readonly root?: t.Identifier | undefined;
}

/** A name that was asked of the macro, or of a kit, which has none such. */
export interface UnknownName extends Entry {
  readonly owner: string;
  readonly known: readonly string[];
}

export class MacroBindings {
  /** What each mention of a macro name means. */
  readonly meanings = new Map<t.Node, Meaning>();
  /** The declarators that introduce macro names, and what is left of each. */
  readonly declarators = new Map<t.VariableDeclarator, t.VariableDeclarator | null>();
  /** The calls that load the macro. A function of the file's own loads nothing. */
  readonly requires: readonly t.CallExpression[];
  readonly unknownNames: UnknownName[] = [];
  readonly #declarations = new Map<t.Node, Declaration>();
  readonly #readyKit: Kit = {};

  constructor(
    private readonly sites: Sites,
    private readonly scopes: Scopes,
    private readonly names: Names,
  ) {
    const own = new Set(sites.ownRequires.map((name) => this.#bindingOf(name)));
    this.requires = sites.requires.filter(
      ({ callee }) => !own.has(this.#bindingOf(callee as t.Identifier)),
    );
    for (const declaration of sites.imports) this.#addImport(declaration);
    for (const call of this.requires) this.#addRequire(call);
    for (const site of sites.calls.values()) this.#addKit(site);
    for (const site of sites.calls.values()) this.#addAliases(site);
  }

  get declarations(): Iterable<Declaration> {
    return this.#declarations.values();
  }

  declarationOf(call: t.CallExpression): Declaration | undefined {
    return this.#declarations.get(call);
  }

  /** The kit name that `node` is, past any wrappers. */
  kitNameOf(node: t.Node): KitName | undefined {
    const meaning = this.meanings.get(unwrap(node));
    return meaning?.kind === "name" ? meaning : undefined;
  }

  /** The kit whose `$` the node is, past any wrappers. */
  markerOf(node: t.Node): Kit | undefined {
    const meaning = this.kitNameOf(node);
    return meaning?.name === "$" ? meaning.kit : undefined;
  }

  /** The parts of a `withState(state);` statement. */
  statementBlockOf(node: t.Statement): { call: t.CallExpression; callee: KitName } | undefined {
    const call = node.type === "ExpressionStatement" ? unwrap(node.expression) : node;
    if (call.type !== "CallExpression" || call.arguments.length !== 1) return;
    const callee = this.kitNameOf(call.callee);
    return callee?.name === "withState" ? { call, callee } : undefined;
  }

  #bindingOf(local: t.Identifier): Binding {
    return this.scopes.bindingOf(local)!;
  }

  #defineName(entry: Entry, kit: Kit, owner: string, known: readonly string[]): void {
    if (!known.includes(entry.name)) return void this.unknownNames.push({ ...entry, owner, known });
    const meaning: KitName = { kind: "name", kit, name: entry.name };
    for (const use of this.#bindingOf(entry.local).references) this.meanings.set(use, meaning);
  }

  #defineExport(entry: Entry): void {
    this.#defineName(entry, this.#readyKit, usage.MACRO, usage.MACRO_EXPORTS);
  }

  #addImport({ specifiers }: t.ImportDeclaration): void {
    for (const specifier of specifiers) {
      if (isErased(specifier) || specifier.type === "ImportNamespaceSpecifier") continue;
      const name = "imported" in specifier ? staticName(specifier.imported)! : "default";
      this.#defineExport({ name, local: specifier.local });
    }
  }

  #addRequire(call: t.CallExpression): void {
    const site = this.sites.calls.get(call);
    if (!site) return;
    for (const entry of entriesOf(site.declarator.id)) this.#defineExport(entry);
    this.declarators.set(site.declarator, null);
  }

  #addKit(site: CallSite): void {
    const form = this.kitNameOf(site.call.callee)?.name;
    if (form !== "defineState" && form !== "defineStateT") return;
    const [family, options] = site.call.arguments as t.Expression[];
    const kit: Kit =
      form === "defineStateT"
        ? { family: this.names.unique("family"), isDeep: usage.kitOptions(options)?.deep === true }
        : {};
    const known = kit.family ? usage.MONADIC_KIT : usage.THREADING_KIT;
    for (const entry of entriesOf(site.declarator.id)) {
      this.#defineName(entry, kit, `${form}()`, known);
    }
    const rest = kit.family && family ? b.declarator(b.identifier(kit.family), family) : null;
    this.declarators.set(site.declarator, rest);
    this.#declarations.set(site.call, { form, site, kit });
  }

  #addAliases(site: CallSite): void {
    const callee = unwrap(site.call.callee);
    if (callee.type !== "MemberExpression") return;
    const kit = this.markerOf(callee.object);
    if (!kit || kit.family || staticName(callee.property, callee.computed) !== "alias") return;
    const { root, path } = pathOf(site.call.arguments[0]);
    this.#declarations.set(site.call, { form: "$.alias", site, kit, root });
    if (!root) return;

    const { id } = site.declarator;
    const aliases =
      id.type === "Identifier"
        ? [{ local: id, path }]
        : entriesOf(id).map(({ local, name }) => ({ local, path: [...path, name] }));
    let getter: string | undefined;
    for (const { local, path } of aliases) {
      const alias: Alias = { kind: "alias", kit, root, path };
      for (const use of this.#bindingOf(local).references) {
        const isHidden = this.scopes.bindingOf(use, root.name) !== this.#bindingOf(root);
        if (isHidden) getter ??= this.names.unique("aliased");
        this.meanings.set(use, isHidden ? { ...alias, getter } : alias);
      }
    }
    const rest = getter ? b.declarator(b.identifier(getter), b.arrow([], root)) : null;
    this.declarators.set(site.declarator, rest);
  }
}

/** A name and the member names after it. Any other expression has no root. */
function pathOf(target: t.Node | undefined): { root?: t.Identifier; path: string[] } {
  const path: string[] = [];
  let node = target && unwrap(target);
  for (; node?.type === "MemberExpression"; node = unwrap(node.object)) {
    const name = staticName(node.property, node.computed);
    if (name === undefined) return { path };
    path.unshift(name);
  }
  return node?.type === "Identifier" ? { root: node, path } : { path };
}
