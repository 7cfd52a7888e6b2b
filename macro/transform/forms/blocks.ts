// The forms that open a block: stateful, withState, mutator, consumer, supplier and stateT.
import type * as t from "@babel/types";
import { refuse } from "../../errors/refuse.js";
import type { Kit, KitName } from "../bindings.js";
import type { Block } from "../context.js";
import type { Helper } from "../imports.js";
import { liftBinds } from "../lift/statements.js";
import type { Rewriter } from "../rewrite.js";
import * as b from "../syntax/build.js";
import { inheritComments, markPure } from "../syntax/comments.js";
import { type InlineFunction, isInlineFunction, unwrap } from "../syntax/shapes.js";
import { argumentsOf, type Form, USAGE } from "../usage.js";

export function rewriteBlock(rw: Rewriter, call: t.CallExpression, callee: KitName): t.Expression {
  const { kit } = callee;
  const form = callee.name as Form;
  if (form === "defineState" || form === "defineStateT") {
    refuse(call, "kitDeclaration", { usage: USAGE[form] });
  }
  if (form === "withState" && call.arguments.length === 1) refuse(call, "misplacedWithState");

  const ownsState = form === "withState" || form === "supplier";
  const args = argumentsOf(call, form, ownsState ? 2 : 1);
  const initial = ownsState ? [rw.expression(args[0]!)] : [];
  const fn = blockFunction(rw, args.at(-1)!, form);
  const block: Block = kit.family
    ? { kit, variable: rw.file.names.nth("run") }
    : { ...stateBlock(rw, kit), isWritable: form === "supplier" };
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
  liftBinds(fn, rw.file, { run: block.variable, binds, fixedMethods: rw.fixedMethods });
  return make(fn.async ? "asyncBlock" : "block", b.identifier(kit.family!), fn);
}

/** Turns a `withState(state);` statement into a `const`, and leaves its block open. */
export function openStatementBlock(rw: Rewriter, node: t.Statement): t.Statement | undefined {
  const call = node.type === "ExpressionStatement" ? unwrap(node.expression) : node;
  if (call.type !== "CallExpression" || call.arguments.length !== 1) return;
  const callee = rw.file.bindings.kitNameOf(call.callee);
  if (callee?.name !== "withState") return;
  const state = rw.expression(argumentsOf(call, "withState", 1)[0]!);
  const block = stateBlock(rw, callee.kit);
  rw.blocks.push(block);
  return inheritComments(node, b.at(node, b.variable("const", block.variable, state)));
}

/** Named by depth, so that a block never hides the state of one around it. */
function stateBlock(rw: Rewriter, kit: Kit): Block {
  return { kit, variable: rw.file.names.nth("state", rw.blocks.length) };
}

/** Wrappers are dropped: their types describe the function without its new parameter. */
function blockFunction(
  rw: Rewriter,
  argument: t.Node,
  form: Form,
): InlineFunction & { id?: t.Identifier | null } {
  const fn = unwrap(argument);
  if (!isInlineFunction(fn)) refuse(argument, "notInline", { form, usage: USAGE[form] });
  const takesParameters = form === "stateful" || form === "stateT";
  const parameter = fn.params[thisCount(fn)];
  if (parameter && !takesParameters) refuse(parameter, "blockParameters", { form });
  if (fn.generator && (form === "stateT" || form === "mutator" || form === "consumer")) {
    refuse(fn, "generatorBlock", { form });
  }
  if (fn.async && form === "mutator") refuse(fn, "asyncMutator");
  if (fn.type === "FunctionExpression" && fn.id) {
    const [use] = rw.file.scopes.bindingOf(fn.id)!.references;
    if (use) refuse(use, "innerName", { name: use.name });
  }
  return inheritComments(argument, fn);
}

function addFirstParameter(fn: InlineFunction, variable: string, blockName?: string): void {
  const parameter = b.identifier(variable);
  // `_state => ...` starts at its parameter, and Node shows that spot's mapped name for the frame.
  if (fn.type === "ArrowFunctionExpression" && !fn.async && fn.params.length === 0 && fn.loc) {
    parameter.loc = { ...fn.loc, end: fn.loc.start, identifierName: blockName };
  }
  fn.params.splice(thisCount(fn), 0, parameter);
}

/** TypeScript's `this` parameter is listed with the others, but is only a type. */
function thisCount({ params }: InlineFunction): number {
  return params[0]?.type === "Identifier" && params[0].name === "this" ? 1 : 0;
}
