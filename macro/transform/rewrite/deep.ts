// A synchronous block of a deep kit counts its depth. Past a limit it runs its twin: the same body
// as a generator, which yields each action to a driver on the heap.
import type * as t from "@babel/types";
import type { FileContext } from "../context.js";
import type { BlockBinds } from "../lift/lifter.js";
import { liftBinds } from "../lift/statements.js";
import * as b from "../syntax/build.js";
import { copyOf } from "../syntax/copy.js";
import { type InlineFunction, isFunction, targetsOf } from "../syntax/shapes.js";
import { thisCount } from "../analysis/usage.js";

export function liftDeepBinds(fn: InlineFunction, file: FileContext, block: BlockBinds): void {
  const binds = new Set<t.Node>();
  const body = copyOf(fn.body, (copy, original) => {
    if (block.binds.has(original)) binds.add(copy);
    file.scopes.noteCopy(copy, original);
  });
  const twin = b.generator(
    parametersOf(fn, file),
    body.type === "BlockStatement" ? body : b.block([b.returnStatement(body)]),
  );
  const args = twin.params.map((parameter) => ({ ...(parameter as t.Identifier) }));
  const started = holds(file, fn.body, isThis)
    ? b.call(b.member(twin, "call"), [b.thisExpression(), ...args])
    : b.call(twin, args);

  liftBinds(fn, file, block, (statements) => {
    const run = (): t.Identifier => b.identifier(block.run);
    const leave = b.returnStatement(file.runtime.call("onHeap", [run(), started]));
    const ascend = b.statement(b.call(b.member(run(), "ascend"), []));
    return [
      b.ifStatement(b.unary("!", b.call(b.member(run(), "descend"), [])), leave),
      b.tryStatement(statements, null, b.block([ascend])),
    ];
  });
  liftBinds(twin, file, { ...block, binds, isTwin: true });
}

/**
 * The twin takes the variables that the parameters have set, as V8 is slower with those that a
 * function closes over. But a function among the defaults must go on sharing them.
 */
function parametersOf(fn: InlineFunction, file: FileContext): string[] {
  const parameters = fn.params.slice(thisCount(fn));
  if (parameters.some((parameter) => holds(file, parameter, isClosure))) return [];
  return parameters.flatMap((pattern) => targetsOf(pattern)).map((id) => (id as t.Identifier).name);
}

const isThis = (node: t.Node): boolean =>
  node.type === "ThisExpression" || (node.type === "JSXIdentifier" && node.name === "this");

const isClosure = (node: t.Node): boolean => isFunction(node) || node.type === "ClassExpression";

function holds(file: FileContext, node: t.Node, test: (node: t.Node) => boolean): boolean {
  return test(node) || file.children.some(node, (child) => holds(file, child, test));
}
