// What expanded code imports. Published libraries depend on it, so its behaviour never changes.
import { type Callable, expectFunction } from "./checks.js";
import { makeConsumer } from "./functions/consumer.js";
import { makeMutator } from "./functions/mutator.js";
import { makeSupplier } from "./functions/supplier.js";
import { baseFor, defineBlock } from "./state-t/blocks/block.js";
import { defineDeepAsyncBlock, defineDeepBlock, runTwin } from "./state-t/blocks/deep.js";
import { Link } from "./state-t/blocks/link.js";
import type { Run } from "./state-t/engine/run.js";
import type { Shortcut } from "./state-t/engine/shortcut.js";
import type { Body } from "./state-t/engine/step.js";

export { expectFunction } from "./checks.js";
export { each, eachAction, eachAsync, eager, unbox } from "./state-t/blocks/callbacks.js";
export { edit, editCall, editRead, modifyState } from "./state-t/blocks/edit.js";
export { fail, gets, lift, modify, pure, put, traverse } from "./state-t/blocks/members.js";
export { operand, operandCall } from "./state-t/blocks/operands.js";
export { signalOf } from "./state-t/engine/signals.js";

/** A synchronous block: `block(Parser, (run, text) => { ... }, "literal")`. */
export function block(family: unknown, body: Body, name?: string): Callable {
  return defineBlock(baseFor(family, false, name), body, name);
}

/** An asynchronous block: `asyncBlock(App, async (run, id) => { ... }, "load")`. */
export function asyncBlock(family: unknown, body: Body, name?: string): Callable {
  return defineBlock(baseFor(family, true, name), body, name);
}

/** A synchronous block of a deep kit. Its body calls `onHeap` when `run.descend()` says no. */
export function deepBlock(family: unknown, body: Body, name?: string): Callable {
  return defineDeepBlock(family, body, name);
}

/** An asynchronous block of a deep kit: `deepAsyncBlock(App, async (run, n) => { ... }, "walk")`. */
export function deepAsyncBlock(family: unknown, body: Body, name?: string): Callable {
  return defineDeepAsyncBlock(family, body, name);
}

/** Runs a deep block's twin: `return onHeap(run, (function* () { ... yield action ... })());`. */
export function onHeap(run: Run, twin: Generator): unknown {
  return runTwin(run, twin);
}

/** A tag that gives its strings, so that a deep block and its twin can share one template. */
export function strings(template: TemplateStringsArray): TemplateStringsArray {
  return template;
}

/** The body of a block, for the blocks of its kit to call: `bodyOf(literal)(run, "=")`. */
export function bodyOf(block: Callable): Body {
  return (block as Callable & { stateT: Shortcut }).stateT.body;
}

/** A cache for one callee's body: `const cache = link();`, then `cache.direct(run, f)(run, x)`. */
export function link(): Pick<Link, "direct" | "bodyOf"> {
  return new Link();
}

const failure = /*#__PURE__*/ Symbol("a failure leaving its stateT block");

/** Leaves a block from where `return` cannot stand: `unwrap(run, run.bind(action))`. */
export function unwrap<A>(run: { failed: boolean }, value: A): A {
  if (run.failed) throw failure;
  return value;
}

/** Ends what `unwrap` began, and rethrows anything else: `catch (e) { return recover(e); }`. */
export function recover(thrown: unknown): undefined {
  if (thrown !== failure) throw withoutFailure(thrown);
}

/** Each disposer that threw wrapped what was in flight, and the innermost wrapped `failure`. */
function withoutFailure(thrown: unknown): unknown {
  const seen = new Set<{ error?: unknown; suppressed?: unknown }>();
  let outer;
  for (let link = thrown; link && typeof link === "object" && !seen.has(link);) {
    const wrapper: { error?: unknown; suppressed?: unknown } = link;
    if (wrapper.suppressed === failure) {
      if (!outer) return wrapper.error;
      outer.suppressed = wrapper.error;
    }
    seen.add((outer = wrapper));
    link = wrapper.suppressed;
  }
  return thrown;
}

/** Converts a computed key now, as an object literal would: `key(k)`. */
export function key(value: unknown): PropertyKey {
  return Reflect.ownKeys({ [value as PropertyKey]: 0 })[0]!;
}

/** Calls a method that was read earlier, even one with a `call` of its own: `callMethod(m, o, x)`. */
export function callMethod(method: unknown, self: unknown, ...args: unknown[]): unknown {
  return Reflect.apply(expectFunction("A method call", method), self, args);
}

/** A `mutator` block: `mutator((state) => { ... }, "addTax")`. */
export function mutator(fn: Callable, name?: string): Callable {
  return makeMutator("mutator", fn, name);
}

/** A `consumer` block: `consumer((state) => { ... }, "audit")`. */
export function consumer(fn: Callable, name?: string): Callable {
  return makeConsumer("consumer", fn, name);
}

/** A `supplier` block: `supplier(() => state++, "nextId")`. */
export function supplier(fn: Callable, name?: string): Callable {
  return makeSupplier("supplier", fn, name);
}
