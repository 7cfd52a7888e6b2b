// Knows which variables name blocks, actions and families, where the file proves it.
import type * as t from "@babel/types";
import type { Kit, MacroBindings } from "./bindings.js";
import { ACTION_METHODS, MAKERS } from "./methods.js";
import type { Binding, Scopes } from "./scopes.js";
import { type CallSite, entriesOf, type Sites } from "./sites.js";
import { type InlineFunction, isInlineFunction, staticName, unwrap } from "../syntax/shapes.js";

/** `const name = stateT(fn)`. */
export interface BlockDefinition {
  readonly kit: Kit;
  readonly fn: InlineFunction;
}

const BASES = ["id", "option", "result", "promise", "asyncResult"] as const;

type Base = (typeof BASES)[number];

export class Definitions {
  readonly #blocks = new Map<Binding | undefined, BlockDefinition>();
  readonly #actions = new Map<Binding | undefined, BlockDefinition>();
  readonly #families = new Map<Binding | undefined, true>();
  readonly #bases = new Map<Binding | undefined, Base>();
  readonly #kitBases = new Map<Kit, Base | undefined>();
  readonly #modules = new Map<Binding | undefined, true>();
  readonly #functions = new Map<Binding | undefined, true>();
  /** The variables that have the runtime's `StateT`, or the whole runtime. */
  readonly #runtime = new Map<Binding | undefined, "StateT" | "module">();

  constructor(
    sites: Sites,
    private readonly scopes: Scopes,
    private readonly bindings: MacroBindings,
  ) {
    this.#addRuntime(sites);
    for (const name of sites.namespaces) this.#define(this.#modules, name, true);
    for (const name of sites.functions) this.#define(this.#functions, name, true);
    for (const site of sites.calls.values()) this.#addConstant(site);
    for (const { form, kit, site } of bindings.declarations) {
      const [family] = site.call.arguments;
      if (form === "defineStateT" && family) this.#addFamily(family, kit);
    }
  }

  /** The block that `node` names, past any wrappers. It may not be initialised yet. */
  blockOf(node: t.Node): BlockDefinition | undefined {
    return this.#blocks.get(this.#unassigned(node));
  }

  /** Whether `node` names what `stateT(fn)(...)` gave. */
  isAction(node: t.Node): boolean {
    return this.#actions.has(this.#unassigned(node));
  }

  /** Whether `node` names what `defineStateT` was given, or what `StateT.result()` or the like gave. */
  isFamily(node: t.Node): boolean {
    const binding = this.#unassigned(node);
    return this.#families.has(binding) || this.#bases.has(binding);
  }

  /** Whether `node` names a family or a module, whose members can be read with no effect. */
  hasPlainMembers(node: t.Node): boolean {
    return this.isFamily(node) || this.#modules.has(this.#unassigned(node));
  }

  /** Whether `node` names a function that the file writes out, and so no block. */
  isPlainFunction(node: t.Node): boolean {
    const variable = unwrap(node);
    return (
      this.#functions.has(this.#unassigned(node)) &&
      this.scopes.isConstant(variable as t.Identifier)
    );
  }

  /** Whether the kit's base can fail, where the file shows it. */
  canFail(kit: Kit): boolean | undefined {
    const base = this.#kitBases.get(kit);
    return base && base !== "id" && base !== "promise";
  }

  /** Whether the file shows that `wrapped` is an action. `isKnown` vouches for more variables. */
  givesAction(wrapped: t.Node, isKnown?: (variable: t.Identifier) => boolean): boolean {
    const node = unwrap(wrapped);
    if (node.type === "Identifier") return this.isAction(node) || isKnown?.(node) === true;
    const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
    if (callee?.type === "CallExpression") {
      return this.bindings.kitNameOf(callee.callee)?.name === "stateT";
    }
    const member = callee ?? node;
    if (member.type !== "MemberExpression") return !!callee && !!this.blockOf(callee);
    const name = staticName(member.property, member.computed);
    if (this.isFamily(member.object)) return callee ? MAKERS.has(name) : name === "get";
    return !!callee && ACTION_METHODS.has(name) && this.givesAction(member.object, isKnown);
  }

  #unassigned(node: t.Node): Binding | undefined {
    const variable = unwrap(node);
    const binding = variable.type === "Identifier" ? this.scopes.bindingOf(variable) : undefined;
    return binding?.kind === "global" || binding?.reassigned ? undefined : binding;
  }

  #define<V>(table: Map<Binding | undefined, V>, variable: t.Node, value: V | undefined): void {
    const binding = this.#unassigned(variable);
    if (binding && value) table.set(binding, value);
  }

  #addRuntime({ runtimeImports, runtimeRequires, calls }: Sites): void {
    for (const specifier of runtimeImports.flatMap(({ specifiers }) => specifiers)) {
      const isStateT = "imported" in specifier && staticName(specifier.imported) === "StateT";
      const isModule = specifier.type === "ImportNamespaceSpecifier";
      if (isStateT) this.#define(this.#runtime, specifier.local, "StateT");
      if (isModule) this.#define(this.#runtime, specifier.local, "module");
    }
    for (const { declarator } of runtimeRequires.flatMap((call) => calls.get(call) ?? [])) {
      this.#define(this.#runtime, declarator.id, "module");
      for (const { name, local } of entriesOf(declarator.id)) {
        if (name === "StateT") this.#define(this.#runtime, local, name);
      }
    }
  }

  #addConstant({ declarator, call: value, kind }: CallSite): void {
    this.#define(this.#bases, declarator.id, this.#baseMadeBy(value));
    const inner = unwrap(value.callee);
    const call = inner.type === "CallExpression" ? inner : value;
    const callee = this.bindings.kitNameOf(call.callee);
    const fn = call.arguments[0] && unwrap(call.arguments[0]);
    if (kind !== "const" || callee?.name !== "stateT" || !fn || !isInlineFunction(fn)) return;
    const table = call === value ? this.#blocks : this.#actions;
    this.#define(table, declarator.id, { kit: callee.kit, fn });
  }

  #addFamily(node: t.Node, kit: Kit): void {
    const base = this.#bases.get(this.#unassigned(node)) ?? this.#baseMadeBy(unwrap(node));
    this.#define(this.#families, node, true);
    this.#kitBases.set(kit, base);
  }

  #baseMadeBy(node: t.Node): Base | undefined {
    const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
    if (callee?.type !== "MemberExpression" || !this.#isStateT(unwrap(callee.object))) return;
    const name = staticName(callee.property, callee.computed);
    return BASES.find((base) => base === name);
  }

  #isStateT(node: t.Node): boolean {
    const holds = (variable: t.Node): unknown => this.#runtime.get(this.#unassigned(variable));
    if (node.type !== "MemberExpression") return holds(node) === "StateT";
    return holds(node.object) === "module" && staticName(node.property, node.computed) === "StateT";
  }
}
