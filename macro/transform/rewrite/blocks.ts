// The forms that open a block: stateful, withState, mutator, consumer, supplier and stateT.
import type * as t from "@babel/types";
import type { Kit, KitName } from "../analysis/bindings.js";
import type { Helper } from "../imports.js";
import type { Block, Rewriter } from "./index.js";
import * as b from "../syntax/build.js";
import { inheritComments, markPure } from "../syntax/comments.js";
import { type InlineFunction, unwrap } from "../syntax/shapes.js";
import { type Form, thisCount } from "../analysis/usage.js";
import { mapReturns } from "./returns.js";

export function rewriteBlock(rw: Rewriter, call: t.CallExpression, callee: KitName): t.Expression {
  const { kit } = callee;
  const form = callee.name as Form;
  const initial = call.arguments.slice(0, -1).map((state) => rw.expression(state));
  const fn = blockFunction(call.arguments.at(-1)!);
  const block: Block = kit.family
    ? { kit, variable: rw.file.names.nth("run") }
    : stateBlock(rw, kit);
  const { binds } = rw.visitFunction(fn, block);

  const inferredName = rw.inferredNames.get(call);
  const name = fn.id?.name ?? inferredName;
  const make = (helper: Helper, ...parts: t.Expression[]): t.Expression => {
    if (name !== undefined) parts.push(b.string(name));
    const made = b.at(call, rw.file.runtime.call(helper, parts));
    // Before `mutator(...).mutate(s)`, the mark would let a minifier drop the outer call.
    return inferredName === undefined ? made : markPure(made);
  };
  if (form === "supplier") return make(form, b.call(b.arrow([block.variable], fn), initial));

  addFirstParameter(fn, block.variable, name);
  if (form === "stateful") return fn;
  if (form === "withState") return b.at(call, b.call(fn, initial));
  if (form === "mutator" || form === "consumer") return make(form, fn);
  const isAsync = fn.async === true;
  if (fn.generator && isAsync) {
    // An async generator waits for what it returns, before any `catch` or clean-up.
    const needsAwait = (value: t.Node): boolean => unwrap(value).type !== "AwaitExpression";
    mapReturns(rw.file, fn, (value, isGuarded) =>
      isGuarded && needsAwait(value) ? b.at(value, b.awaited(value)) : value,
    );
  }
  // Each `yield*` has become a bind, and the annotation described the generator.
  if (fn.generator) Object.assign(fn, { generator: false, returnType: null });
  if (binds.size > 0) rw.bodies.push({ fn, kit, run: block.variable, binds, isAsync });
  const isDeep = kit.isDeep === true && binds.size > 0;
  const helper = fn.async
    ? isDeep
      ? "deepAsyncBlock"
      : "asyncBlock"
    : isDeep
      ? "deepBlock"
      : "block";
  return make(helper, b.identifier(kit.family!), fn);
}

/** Turns a `withState(state);` statement into a `const`, and leaves its block open. */
export function openStatementBlock(rw: Rewriter, node: t.Statement): t.Statement | undefined {
  const opener = rw.file.bindings.statementBlockOf(node);
  if (!opener) return;
  const state = rw.expression(opener.call.arguments[0]!);
  const block = stateBlock(rw, opener.callee.kit);
  rw.blocks.push(block);
  return inheritComments(node, b.at(node, b.variable("const", block.variable, state)));
}

/** Named by depth, so that a block never hides the state of one around it. */
function stateBlock(rw: Rewriter, kit: Kit): Block {
  return { kit, variable: rw.file.names.nth("state", rw.blocks.length) };
}

/** Wrappers are dropped: their types describe the function without its new parameter. */
function blockFunction(argument: t.Node): InlineFunction & { id?: t.Identifier | null } {
  return inheritComments(argument, unwrap(argument) as InlineFunction);
}

function addFirstParameter(fn: InlineFunction, variable: string, blockName?: string): void {
  const parameter = b.identifier(variable);
  // `_state => ...` starts at its parameter, and Node shows that spot's mapped name for the frame.
  if (fn.type === "ArrowFunctionExpression" && !fn.async && fn.params.length === 0 && fn.loc) {
    parameter.loc = { ...fn.loc, end: fn.loc.start, identifierName: blockName };
  }
  fn.params.splice(thisCount(fn), 0, parameter);
}
