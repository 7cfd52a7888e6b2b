// babel-jest moves `jest.mock(name, factory)` above the rest of its file, and so refuses a factory
// that uses an outer variable. The variables that an expansion adds to the file must not cause that.
import type { Binding, NodePath, Scope } from "@babel/traverse";
import type * as t from "@babel/types";

export type Types = typeof t;

/** Whether an expression starts with Jest's object, whose methods can be chained. */
function startsWithJest(path: NodePath): boolean {
  if (path.isCallExpression()) return startsWithJest(path.get("callee"));
  if (path.isMemberExpression()) return startsWithJest(path.get("object"));
  const isImported = (name: string): boolean => path.referencesImport("@jest/globals", name);
  return path.isIdentifier({ name: "jest" }) || ["jest", "*"].some(isImported);
}

function isFactory(path: NodePath): boolean {
  const call = path.parentPath;
  if (path.key !== 1 || !path.isFunction() || !call?.isCallExpression()) return false;
  const callee = call.get("callee");
  if (!callee.isMemberExpression()) return false;
  return callee.get("property").isIdentifier({ name: "mock" }) && startsWithJest(callee);
}

/** The top-level variables that are read inside a node. */
function readIn(path: NodePath, program: Scope): Binding[] {
  const isInside = (use: NodePath): boolean => use.isDescendant(path);
  return Object.values(program.bindings).filter((it) => it.referencePaths.some(isInside));
}

function loadsRuntime({ init }: t.VariableDeclarator): boolean {
  const source = init?.type === "CallExpression" ? init.arguments[0] : undefined;
  return source?.type === "StringLiteral" && source.value.startsWith("state.macro/runtime/v");
}

/**
 * The declarations that a factory needs for its own copy of an added variable, in the order in
 * which they run. Only the runtime's helpers, and constants made from them alone, are copied.
 */
function neededToCopy(variable: Binding, added: readonly Binding[]): NodePath[] | undefined {
  const { path, constant, kind, scope } = variable;
  if (!added.includes(variable) || !constant) return;
  if (kind === "module") return [path];
  if (!path.isVariableDeclarator()) return;
  if (loadsRuntime(path.node)) return [path];
  const others = added.filter((it) => it !== variable);
  const before = readIn(path, scope).map((it) => neededToCopy(it, others));
  if (before.length > 0 && before.every((it) => it !== undefined)) return [...before.flat(), path];
}

/** A copy of a declarator, or an import's specifier as a `require`. */
function copyOf({ node, parent }: NodePath, types: Types): t.Statement {
  const constant = (declarator: t.VariableDeclarator): t.Statement =>
    types.variableDeclaration("const", [types.cloneNode(declarator)]);
  if (node.type === "VariableDeclarator") return constant(node);
  const { source } = parent as t.ImportDeclaration;
  const { local, imported } = node as t.ImportSpecifier;
  const name = imported ? types.objectPattern([types.objectProperty(imported, local)]) : local;
  const load = types.callExpression(types.identifier("require"), [source]);
  return constant(types.variableDeclarator(name, load));
}

/**
 * Makes the variables that were added to an expanded file usable in its mock factories.
 * `ownNames` are those that the file had before. Scopes must be up to date, and are left so.
 */
export function supplyJestFactories(program: Scope, ownNames: string[], types: Types): void {
  const added = Object.entries(program.bindings).flatMap(([name, variable]) =>
    ownNames.includes(name) ? [] : [variable],
  );
  const copies = new Map<NodePath, NodePath[]>();
  const shared = new Set<string>();
  for (const variable of added) {
    for (const factory of new Set(variable.referencePaths.map((it) => it.findParent(isFactory)))) {
      if (!factory) continue;
      const needed = neededToCopy(variable, added);
      if (needed) copies.set(factory, [...(copies.get(factory) ?? []), ...needed]);
      else shared.add(variable.identifier.name);
    }
  }
  // Such a variable is ready as soon as the user's is. Jest lets this prefix pass.
  for (const name of shared) program.rename(name, `mock${program.generateUid(name)}`);
  for (const [factory, needed] of copies) {
    const fn = factory.node as t.Function;
    if (fn.body.type !== "BlockStatement") {
      fn.body = types.blockStatement([types.returnStatement(fn.body)]);
    }
    fn.body.body.unshift(...Array.from(new Set(needed), (path) => copyOf(path, types)));
  }
  if (copies.size > 0) program.crawl();
}
