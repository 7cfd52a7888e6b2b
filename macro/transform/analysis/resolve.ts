// Resolves every variable to its binding. Babel's scopes will not do: they miss TypeScript's enums,
// namespaces and parameter properties, and go stale under other plugins.
import type * as t from "@babel/types";
import type { Children } from "../syntax/children.js";
import {
  initializerOf,
  isFunction,
  isInlineFunction,
  isModuleSyntax,
  targetsOf,
  unwrap,
} from "../syntax/shapes.js";

export type Variable = t.Identifier | t.JSXIdentifier;
export type Observer = (node: t.Node, parent: t.Node) => void;

export interface Binding {
  /** A `live` binding can change with no assignment in sight, as a `var` or a named import can. */
  readonly kind: "fixed" | "live" | "global";
  readonly scope: Scope;
  readonly declaration?: Variable;
  /** Every mention but the declaration. */
  readonly references: Variable[];
  reassigned: boolean;
  /** The `order` after which it has its value; 0 if it is hoisted with it. */
  readyAfter: number;
}

interface Mention {
  readonly scope: Scope;
  /** Counts from 1, in the order of the source. */
  readonly order: number;
}

class Scope {
  readonly bindings = new Map<string, Binding>();
  readonly varScope: Scope;
  /** Whether this holds the parameters of a function declaration. */
  isHoisted = false;
  /** Whether this holds parameters that `arguments` can assign. */
  hasAliases = false;
  /** Whether other code can assign what is no `const` here: in a script's top, or a namespace. */
  isShared = false;
  /** Whether this is a `switch`, which can jump past a declaration. */
  hasJumps = false;

  constructor(
    readonly parent: Scope | undefined,
    holdsVars = false,
  ) {
    this.varScope = holdsVars || !parent ? this : parent.varScope;
  }

  /** The kind of a `let`, a class or a function declared here. */
  get assignable(): Binding["kind"] {
    return this.isShared ? "live" : "fixed";
  }

  find(name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    for (let scope = this.parent; scope && !binding; scope = scope.parent) {
      binding = scope.bindings.get(name);
    }
    return binding;
  }
}

export class Resolver {
  readonly mentions = new Map<Variable, Mention>();
  readonly names = new Set<string>();
  readonly written = new Set<t.Node>();
  /** For each `fn` in `const f = call(fn)`: `f`, and where `fn` starts. */
  readonly wrappedFunctions = new Map<t.Node, { binding: Binding; order: number }>();
  /** These throw until `super()` has run. */
  readonly thisInConstructors = new Set<t.Node>();
  /** The names of a script's functions in braces, which also assign a `var` outside. */
  readonly leakingFunctions = new Set<string>();
  hasEval = false;
  hasWith = false;

  readonly #globals = new Scope(undefined);
  readonly top = new Scope(this.#globals, true);
  readonly #isScript: boolean;
  /** The parameters that `arguments` stands for. */
  #parameters?: Scope;
  #constructors = 0;

  constructor(
    program: t.Program,
    private readonly children: Children,
    private readonly observe: Observer,
  ) {
    this.#isScript = !program.body.some(isModuleSyntax);
    this.top.isShared = this.#isScript;
    this.#visitChildren(program, this.top);
    for (const [variable, { scope }] of this.mentions) {
      const binding = scope.find(variable.name) ?? this.#add(variable, this.#globals, "global");
      if (binding.declaration !== variable) binding.references.push(variable);
      if (this.written.has(variable)) binding.reassigned = true;
      this.names.add(variable.name);
    }
  }

  #add(variable: Variable, scope: Scope, kind: Binding["kind"]): Binding {
    const binding: Binding = {
      kind,
      scope,
      declaration: kind === "global" ? undefined : variable,
      references: [],
      reassigned: false,
      readyAfter: Infinity,
    };
    scope.bindings.set(variable.name, binding);
    return binding;
  }

  #declare(pattern: t.Node | null | undefined, scope: Scope, kind: Binding["kind"]): void {
    for (const id of targetsOf(pattern ?? null)) {
      if (id.type !== "Identifier") continue;
      const earlier = scope.bindings.get(id.name);
      if (earlier) earlier.reassigned = true;
      else this.#add(id, scope, kind);
    }
  }

  #initialize(pattern: t.Node | null | undefined, scope: Scope, after = this.mentions.size): void {
    if (scope.hasJumps && after > 0) return;
    for (const id of targetsOf(pattern ?? null)) {
      const binding = id.type === "Identifier" && scope.bindings.get(id.name);
      if (binding) binding.readyAfter = after;
    }
  }

  #mention(variable: Variable, scope: Scope): void {
    // Another plugin may have put one node in two places; the first is the safe one to keep.
    const order = this.mentions.get(variable)?.order ?? this.mentions.size + 1;
    this.mentions.set(variable, { scope, order });
    if (variable.name === "arguments" && this.#isScript && this.#parameters) {
      this.#parameters.hasAliases = true;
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
      this.#mention(node, scope);
      if (!node.decorators) return node;
    }
    if (this.children.neverRuns(node)) return node;
    this.observe(node, parent);
    if (isFunction(node)) this.#visitFunction(node, scope);
    else if (node.type === "VariableDeclarator") this.#visitDeclarator(node, scope);
    else if (node.type === "SwitchStatement") this.#visitSwitch(node, scope);
    else if (node.type === "CatchClause") this.#visitCatch(node, scope);
    else if (node.type === "ForInStatement") this.#visitForEach(node, scope);
    else if (node.type === "ForOfStatement") this.#visitForEach(node, scope);
    else this.#visitChildren(node, this.#enter(node, parent, scope));
    if (node.type === "ClassDeclaration") this.#initialize(node.id, scope);
    return node;
  }

  #visitFunction(fn: t.Function, outer: Scope): void {
    const named = fn.type === "FunctionExpression" && fn.id ? new Scope(outer) : outer;
    const inner = new Scope(named);
    inner.isHoisted = fn.type === "FunctionDeclaration";
    if ("id" in fn && fn.id) {
      this.#declare(fn.id, named, named.assignable);
      this.#initialize(fn.id, named, 0);
      const leaks = inner.isHoisted && this.#isScript && outer !== outer.varScope;
      if (leaks) this.leakingFunctions.add(fn.id.name);
    }
    for (const param of fn.params) this.#declare(param, inner, "fixed");

    const around = this.#parameters;
    const own = fn.type === "ArrowFunctionExpression" ? around : inner;
    const isConstructor = fn.type === "ClassMethod" && fn.kind === "constructor";
    if (isConstructor) this.#constructors++;
    this.children.map(fn, (child, key) => {
      const isInside = key === "params" || key === "body";
      this.#parameters = isInside ? own : around;
      if (key === "body") for (const param of fn.params) this.#initialize(param, inner);
      return this.#visit(child, fn, isInside ? inner : named);
    });
    if (isConstructor) this.#constructors--;
    this.#parameters = around;
  }

  #visitDeclarator(node: t.VariableDeclarator, scope: Scope): void {
    const order = this.mentions.size + 1;
    this.#visitChildren(node, scope);
    const value = initializerOf(node);
    const binding = node.id.type === "Identifier" && scope.bindings.get(node.id.name);
    // A function cannot run before the variable has it.
    this.#initialize(
      node.id,
      scope,
      binding && value && isInlineFunction(value) ? order : undefined,
    );
    if (binding && !scope.hasJumps && value?.type === "CallExpression" && value.arguments[0]) {
      this.wrappedFunctions.set(unwrap(value.arguments[0]), { binding, order });
    }
  }

  #visitSwitch(node: t.SwitchStatement, outer: Scope): void {
    const inner = new Scope(outer);
    inner.hasJumps = true;
    this.children.map(node, (child, key) =>
      this.#visit(child, node, key === "cases" ? inner : outer),
    );
  }

  #visitCatch(node: t.CatchClause, outer: Scope): void {
    const inner = new Scope(outer);
    this.#declare(node.param, inner, "fixed");
    if (node.param) this.#visit(node.param, node, inner);
    this.#initialize(node.param, inner);
    this.#visit(node.body, node, inner);
  }

  #visitForEach(node: t.ForXStatement, outer: Scope): void {
    const { left, right, body } = node;
    const inner = new Scope(outer);
    this.#write(left);
    this.#visit(left, node, inner);
    this.#visit(right, node, inner);
    if (left.type === "VariableDeclaration") this.#initialize(left.declarations[0]!.id, inner);
    this.#visit(body, node, inner);
  }

  #declareVariables({ kind, declarations }: t.VariableDeclaration, scope: Scope): void {
    for (const { id } of declarations) {
      if (kind !== "var") {
        this.#declare(id, scope, kind === "let" ? scope.assignable : "fixed");
        continue;
      }
      this.#declare(id, scope.varScope, "live");
      // In `catch (e) { var e = 1; }`, it is the parameter that is assigned.
      for (const target of targetsOf(id) as t.Identifier[]) {
        const binding = scope.find(target.name);
        if (binding?.kind === "fixed") binding.reassigned = true;
      }
    }
  }

  /** Records what the node declares, mentions or writes, and gives the scope of its children. */
  #enter(node: t.Node, parent: t.Node, scope: Scope): Scope {
    switch (node.type) {
      case "JSXIdentifier":
        if (parent.type === "JSXMemberExpression" || !/^[a-z]/.test(node.name)) {
          this.#mention(node, scope);
        }
        break;
      case "ThisExpression":
        if (this.#constructors > 0) this.thisInConstructors.add(node);
        break;
      case "CallExpression": {
        const callee = unwrap(node.callee);
        if (callee.type === "Identifier" && callee.name === "eval") this.hasEval = true;
        break;
      }
      case "WithStatement":
        this.hasWith = true;
        break;
      case "VariableDeclaration":
        this.#declareVariables(node, scope);
        break;
      case "ImportSpecifier":
      case "ImportDefaultSpecifier":
        this.#declare(node.local, scope, "live");
        break;
      case "ImportNamespaceSpecifier":
        this.#declare(node.local, scope, "fixed");
        this.#initialize(node.local, scope, 0);
        break;
      case "ClassDeclaration":
        this.#declare(node.id, scope, scope.assignable);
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
      case "ForStatement":
        return new Scope(scope);
      case "BlockStatement":
        return new Scope(scope, isFunction(parent));
      case "StaticBlock":
        return new Scope(scope, true);
      case "TSModuleBlock":
        return Object.assign(new Scope(scope, true), { isShared: true });
      case "ClassExpression": {
        const inner = new Scope(scope);
        this.#declare(node.id, inner, "fixed");
        return inner;
      }
    }
    return scope;
  }
}
