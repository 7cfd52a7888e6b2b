// A synchronous block of a deep kit counts its depth. Past a limit it runs its twin: the same body
// as a generator, which yields each action to a driver on the heap.
import type * as t from "@babel/types";
import { thisCount } from "../analysis/usage.js";
import type { Body } from "../rewrite/index.js";
import * as b from "../syntax/build.js";
import { type InlineFunction, isFunction, targetsOf } from "../syntax/shapes.js";
import type { FileContext } from "./lifter.js";
import { liftBinds } from "./statements.js";

export function liftDeepBinds(file: FileContext, body: Body): void {
  const { fn } = body;
  const templates = shareTemplates(file, fn);
  const binds = new Set<t.Node>();
  const code = file.scopes.copy(fn.body, (copy, original) => {
    if (body.binds.has(original)) binds.add(copy);
  });
  const parameters = parametersOf(fn, file);
  const twin = b.generator(
    parameters,
    code.type === "BlockStatement" ? code : b.block([b.returnStatement(code)]),
  );
  const args = parameters.map(b.identifier);
  const started = usesThis(file, fn.body)
    ? b.call(b.member(twin, "call"), [b.thisExpression(), ...args])
    : b.call(twin, args);

  liftBinds(file, body, {
    surround(lifter, statements) {
      const leave = b.returnStatement(file.runtime.call("onHeap", [lifter.run(), started]));
      const ascend = b.statement(lifter.callRun("ascend", []));
      return [
        ...templates,
        b.ifStatement(b.unary("!", lifter.callRun("descend", [])), leave),
        b.tryStatement(statements, null, b.block([ascend])),
      ];
    },
  });
  liftBinds(file, { ...body, fn: twin, binds }, { isTwin: true });
}

/** A tag must get one object from a template, so both copies call it with strings that they share. */
function shareTemplates({ children, names, runtime }: FileContext, fn: InlineFunction) {
  const declarations: t.Statement[] = [];
  const visit = (node: t.Node): t.Node => {
    children.map(node, visit);
    if (node.type !== "TaggedTemplateExpression") return node;
    const { tag, quasi } = node;
    const name = names.unique("template");
    const call = b.call(tag, [b.identifier(name), ...(quasi.expressions as t.Expression[])]);
    const blank = { ...quasi, expressions: quasi.expressions.map(b.nullLiteral) };
    const strings = { type: node.type, tag: runtime.local("strings"), quasi: blank };
    declarations.push(b.variable("const", name, strings));
    return b.at(node, call);
  };
  fn.body = visit(fn.body) as typeof fn.body;
  return declarations;
}

/**
 * The twin takes the variables that the parameters have set, as V8 is slower with those that a
 * function closes over. But a function among the defaults must go on sharing them, except for
 * those that the body declares again.
 */
function parametersOf(fn: InlineFunction, file: FileContext): string[] {
  const parameters = fn.params.slice(thisCount(fn));
  const namesIn = (pattern: t.Node): string[] =>
    targetsOf(pattern).map((id) => (id as t.Identifier).name);
  const hasClosure = (node: t.Node): boolean =>
    isFunction(node) || node.type === "ClassExpression" || file.children.some(node, hasClosure);
  const names = parameters.flatMap(namesIn);
  if (!parameters.some(hasClosure)) return names;
  const declares = (node: t.Node, name: string): boolean =>
    node.type === "VariableDeclaration"
      ? node.kind === "var" && node.declarations.some(({ id }) => namesIn(id).includes(name))
      : !/Function|Class|Expression$/.test(node.type) &&
        file.children.some(node, (child) => declares(child, name));
  return names.filter((name) => declares(fn.body, name));
}

/** Whether `node` reads the `this` of the function that it stands in. */
function usesThis(file: FileContext, node: t.Node): boolean {
  if (node.type === "ThisExpression") return true;
  if (node.type === "JSXIdentifier") return node.name === "this";
  const hasOwnThis =
    (isFunction(node) && node.type !== "ArrowFunctionExpression") ||
    /^(Class.*Property|StaticBlock)$/.test(node.type);
  if (!hasOwnThis) return file.children.some(node, (child) => usesThis(file, child));
  const { computed, key } = node as t.ClassMethod;
  return computed === true && usesThis(file, key);
}
