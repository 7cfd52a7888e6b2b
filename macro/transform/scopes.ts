// Resolves every variable to its binding. Babel's scopes will not do: they miss TypeScript's enums,
// namespaces and parameter properties, and go stale under other plugins.
import type * as t from "@babel/types";
import type { Children } from "./syntax/children.js";
import { isFunction, targetsOf } from "./syntax/shapes.js";

export type Variable = t.Identifier | t.JSXIdentifier;

export interface Binding {
  /** A `live` binding can change with no assignment in sight: a `var` or a named import. */
  readonly kind: "fixed" | "live" | "global";
  readonly declaration?: Variable;
  /** Every mention but the declaration. */
  readonly references: Variable[];
  reassigned: boolean;
}

class Scope {
  readonly bindings = new Map<string, Binding>();
  readonly varScope: Scope;

  constructor(
    readonly parent: Scope | undefined,
    holdsVars = false,
  ) {
    this.varScope = holdsVars || !parent ? this : parent.varScope;
  }

  find(name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    for (let scope = this.parent; scope && !binding; scope = scope.parent) {
      binding = scope.bindings.get(name);
    }
    return binding;
  }
}

export class Scopes {
  /** Every variable name in the file. */
  readonly names = new Set<string>();
  /** The identifiers and members that are assigned, updated or deleted. */
  readonly written = new Set<t.Node>();
  readonly #globals = new Scope(undefined);
  readonly #scopeOf = new Map<Variable, Scope>();

  constructor(
    program: t.Program,
    private readonly children: Children,
    private readonly observe: (node: t.Node, parent: t.Node) => void,
  ) {
    this.#visitChildren(program, new Scope(this.#globals, true));
    for (const [variable, scope] of this.#scopeOf) {
      const binding = scope.find(variable.name) ?? this.#declareGlobal(variable.name);
      if (binding.declaration !== variable) binding.references.push(variable);
      if (this.written.has(variable)) binding.reassigned = true;
      this.names.add(variable.name);
    }
  }

  /** What `name` means where `variable` stands. Generated identifiers have no binding. */
  bindingOf(variable: Variable, name = variable.name): Binding | undefined {
    return this.#scopeOf.get(variable)?.find(name);
  }

  /** A new mention of what `variable` means. */
  copy(variable: t.Identifier): t.Identifier {
    const copy: t.Identifier = { type: "Identifier", name: variable.name };
    this.#scopeOf.set(copy, this.#scopeOf.get(variable)!);
    return copy;
  }

  /** Whether reading the variable later is sure to give the same value. */
  isStable(variable: Variable): boolean {
    const binding = this.bindingOf(variable);
    return binding?.kind === "fixed" && !binding.reassigned;
  }

  /** Whether `node` is `this`, or a declared name that this file never assigns. */
  isRepeatable(node: t.Node): node is t.Identifier | t.ThisExpression {
    if (node.type !== "Identifier") return node.type === "ThisExpression";
    const binding = this.bindingOf(node);
    return binding !== undefined && binding.kind !== "global" && !binding.reassigned;
  }

  #declareGlobal(name: string): Binding {
    const binding: Binding = { kind: "global", references: [], reassigned: false };
    this.#globals.bindings.set(name, binding);
    return binding;
  }

  #declare(pattern: t.Node | null | undefined, scope: Scope, kind: Binding["kind"]): void {
    for (const id of targetsOf(pattern ?? null)) {
      if (id.type !== "Identifier") continue;
      const earlier = scope.bindings.get(id.name);
      if (earlier) earlier.reassigned = true;
      else
        scope.bindings.set(id.name, { kind, declaration: id, references: [], reassigned: false });
    }
  }

  #write(pattern: t.Node): void {
    for (const target of targetsOf(pattern)) this.written.add(target);
  }

  #visitChildren(node: t.Node, scope: Scope): void {
    this.children.map(node, (child) => this.#visit(child, node, scope));
  }

  #visit(node: t.Node, parent: t.Node, scope: Scope): t.Node {
    if (node.type === "Identifier") {
      this.#scopeOf.set(node, scope);
      if (!node.decorators) return node;
    }
    if (this.children.neverRuns(node)) return node;
    this.observe(node, parent);
    if (isFunction(node)) this.#visitFunction(node, scope);
    else if (node.type === "SwitchStatement") this.#visitSwitch(node, scope);
    else this.#visitChildren(node, this.#enter(node, parent, scope));
    return node;
  }

  #visitFunction(fn: t.Function, outer: Scope): void {
    const named = fn.type === "FunctionExpression" && fn.id ? new Scope(outer) : outer;
    const inner = new Scope(named);
    if ("id" in fn) this.#declare(fn.id, named, "fixed");
    for (const param of fn.params) this.#declare(param, inner, "fixed");
    this.children.map(fn, (child, key) =>
      this.#visit(child, fn, key === "params" || key === "body" ? inner : named),
    );
  }

  #visitSwitch(node: t.SwitchStatement, outer: Scope): void {
    const inner = new Scope(outer);
    this.children.map(node, (child, key) =>
      this.#visit(child, node, key === "cases" ? inner : outer),
    );
  }

  /** Records what the node declares, mentions or writes, and gives the scope of its children. */
  #enter(node: t.Node, parent: t.Node, scope: Scope): Scope {
    switch (node.type) {
      case "JSXIdentifier":
        if (parent.type === "JSXMemberExpression" || !/^[a-z]/.test(node.name)) {
          this.#scopeOf.set(node, scope);
        }
        break;
      case "VariableDeclaration":
        for (const { id } of node.declarations) {
          if (node.kind === "var") this.#declare(id, scope.varScope, "live");
          else this.#declare(id, scope, "fixed");
        }
        break;
      case "ImportSpecifier":
      case "ImportDefaultSpecifier":
        this.#declare(node.local, scope, "live");
        break;
      case "ImportNamespaceSpecifier":
        this.#declare(node.local, scope, "fixed");
        break;
      case "ClassDeclaration":
        this.#declare(node.id, scope, "fixed");
        break;
      case "TSEnumDeclaration":
      case "TSModuleDeclaration":
      case "TSImportEqualsDeclaration":
        // These merge with an earlier declaration of the name rather than replace it.
        if (!scope.bindings.has((node.id as t.Identifier).name)) {
          this.#declare(node.id, scope, "live");
        }
        break;
      case "AssignmentExpression":
        this.#write(node.left);
        break;
      case "UpdateExpression":
        this.#write(node.argument);
        break;
      case "UnaryExpression":
        if (node.operator === "delete") this.#write(node.argument);
        break;
      case "ForInStatement":
      case "ForOfStatement":
        this.#write(node.left);
        return new Scope(scope);
      case "ForStatement":
        return new Scope(scope);
      case "BlockStatement":
        return new Scope(scope, isFunction(parent));
      case "StaticBlock":
      case "TSModuleBlock":
        return new Scope(scope, true);
      case "CatchClause":
      case "ClassExpression": {
        const inner = new Scope(scope);
        this.#declare(node.type === "CatchClause" ? node.param : node.id, inner, "fixed");
        return inner;
      }
    }
    return scope;
  }
}
