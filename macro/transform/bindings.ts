// Finds what the macro's names mean in one file: imports give kits, and kits give aliases.
import type * as t from "@babel/types";
import { type MessageId, refuse } from "../errors/refuse.js";
import type { Names } from "./names.js";
import type { Binding, Scopes, Variable } from "./scopes.js";
import type { CallSite, Sites } from "./sites.js";
import * as b from "./syntax/build.js";
import { isErased } from "./syntax/children.js";
import { staticName, unwrap } from "./syntax/shapes.js";
import * as usage from "./usage.js";

export interface Kit {
  /** For a monadic kit, the variable that holds its StateT family. */
  readonly family?: string;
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

const STATEMENT_LISTS = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchCase)$/;

export class MacroBindings {
  /** What each mention of a macro name means. */
  readonly meanings = new Map<t.Node, Meaning>();
  /** The declarators that introduce macro names, and what is left of each. */
  readonly declarators = new Map<t.VariableDeclarator, t.VariableDeclarator | null>();
  readonly #readyKit: Kit = {};

  constructor(
    private readonly sites: Sites,
    private readonly scopes: Scopes,
    private readonly names: Names,
  ) {
    for (const declaration of sites.imports) this.#addImport(declaration);
    for (const call of sites.requires) this.#addRequire(call);
    for (const site of sites.calls.values()) this.#addKit(site);
    const roots = [...sites.calls.values()].map((site) => this.#addAliases(site));
    for (const root of roots) if (root && this.meanings.has(root)) refuseEscape(root, this);
  }

  /** The kit name that `node` is, past any wrappers. */
  kitNameOf(node: t.Node): KitName | undefined {
    const meaning = this.meanings.get(unwrap(node));
    return meaning?.kind === "name" ? meaning : undefined;
  }

  #bindingOf(local: t.Identifier): Binding {
    return this.scopes.bindingOf(local)!;
  }

  #define(local: t.Identifier, meaning: Meaning): void {
    for (const use of this.#bindingOf(local).references) this.meanings.set(use, meaning);
  }

  #defineName(entry: Entry, kit: Kit, owner: string, known: string[]): void {
    if (!known.includes(entry.name)) usage.refuseUnknown(entry.local, owner, entry.name, known);
    this.#define(entry.local, { kind: "name", kit, name: entry.name });
  }

  #addImport({ specifiers }: t.ImportDeclaration): void {
    for (const specifier of specifiers) {
      if (isErased(specifier)) continue;
      if (specifier.type === "ImportNamespaceSpecifier") refuse(specifier, "namespaceImport");
      const name = "imported" in specifier ? staticName(specifier.imported)! : "default";
      const entry = { name, local: specifier.local };
      this.#defineName(entry, this.#readyKit, usage.MACRO, usage.MACRO_EXPORTS);
    }
  }

  #addRequire(call: t.CallExpression): void {
    const site = this.sites.calls.get(call);
    const isStatement = site && STATEMENT_LISTS.test(site.parent.type);
    if (site?.parent.type === "ExportNamedDeclaration") refuse(call, "reexported");
    const entries = isStatement && entriesOf(site.declarator.id);
    if (!entries) refuse(call, "namespaceImport");
    for (const entry of entries) {
      this.#defineName(entry, this.#readyKit, usage.MACRO, usage.MACRO_EXPORTS);
    }
    this.declarators.set(site.declarator, null);
  }

  #addKit(site: CallSite): void {
    const form = this.kitNameOf(site.call.callee)?.name;
    if (form !== "defineState" && form !== "defineStateT") return;
    const blanks = { usage: usage.USAGE[form] };
    checkConstStatement(site, "kitDeclaration", blanks);
    const entries = entriesOf(site.declarator.id) ?? refuse(site.call, "kitDeclaration", blanks);
    const [family] = usage.argumentsOf(site.call, form, form === "defineStateT" ? 1 : 0);
    const kit: Kit = family ? { family: this.names.unique("family") } : {};
    const known = family ? usage.MONADIC_KIT : usage.THREADING_KIT;
    for (const entry of entries) this.#defineName(entry, kit, `${form}()`, known);
    const rest = family ? b.declarator(b.identifier(kit.family!), family) : null;
    this.declarators.set(site.declarator, rest);
  }

  /** Gives the root of the aliased name, if the site declares aliases. */
  #addAliases(site: CallSite): t.Identifier | undefined {
    const callee = unwrap(site.call.callee);
    if (callee.type !== "MemberExpression") return;
    const marker = this.kitNameOf(callee.object);
    if (marker?.name !== "$" || marker.kit.family) return;
    if (staticName(callee.property, callee.computed) !== "alias") return;

    checkConstStatement(site, "aliasDeclaration");
    const [target] = usage.argumentsOf(site.call, "$.alias", 1);
    const { root, path } = this.#aliasTarget(target!);
    const { id } = site.declarator;
    const aliases =
      id.type === "Identifier"
        ? [{ local: id, path }]
        : entriesOf(id)?.map(({ local, name }) => ({ local, path: [...path, name] }));
    if (!aliases) refuse(site.call, "aliasDeclaration");

    let getter: string | undefined;
    for (const { local, path } of aliases) {
      const alias: Alias = { kind: "alias", kit: marker.kit, root, path };
      for (const use of this.#bindingOf(local).references) {
        const isHidden = this.scopes.bindingOf(use, root.name) !== this.#bindingOf(root);
        if (isHidden) getter ??= this.names.unique("aliased");
        this.meanings.set(use, isHidden ? { ...alias, getter } : alias);
      }
    }
    const rest = getter ? b.declarator(b.identifier(getter), b.arrow([], root)) : null;
    this.declarators.set(site.declarator, rest);
    return root;
  }

  #aliasTarget(target: t.Node): { root: t.Identifier; path: string[] } {
    const path: string[] = [];
    let node = unwrap(target);
    for (; node.type === "MemberExpression"; node = unwrap(node.object)) {
      path.unshift(staticName(node.property, node.computed) ?? refuse(target, "aliasTarget"));
    }
    if (node.type !== "Identifier" || node.name === "arguments") refuse(target, "aliasTarget");
    if (this.#bindingOf(node).reassigned) refuse(target, "aliasTarget");
    return { root: node, path };
  }
}

/** Refuses a macro name that stands where no form can use it. */
export function refuseEscape(use: Variable, bindings: MacroBindings): never {
  const isAlias = bindings.meanings.get(use)?.kind === "alias";
  refuse(use, isAlias ? "escapedAlias" : "escapedName", { name: use.name });
}

interface Entry {
  readonly name: string;
  readonly local: t.Identifier;
}

/** The entries of `{ a, b: c }`, or nothing for any other pattern. */
function entriesOf(pattern: t.Node): Entry[] | undefined {
  if (pattern.type !== "ObjectPattern") return;
  const entries: Entry[] = [];
  for (const property of pattern.properties) {
    if (property.type !== "ObjectProperty" || property.value.type !== "Identifier") return;
    const name = staticName(property.key, property.computed);
    if (name === undefined) return;
    entries.push({ name, local: property.value });
  }
  return entries;
}

function checkConstStatement(site: CallSite, id: MessageId, blanks?: Record<string, string>): void {
  if (site.parent.type === "ExportNamedDeclaration") refuse(site.call, "exportedDeclaration");
  if (site.kind !== "const" || !STATEMENT_LISTS.test(site.parent.type)) {
    refuse(site.call, id, blanks);
  }
}
