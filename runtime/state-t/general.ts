// Runs an action over a base that has only `of` and `flatMap`, such as List, Writer or Reader.
import { type Callable, unexpected } from "../checks.js";
import { invoke } from "./machine.js";
import { type Call, expectAction, type Node } from "./node.js";
import { Run } from "./run.js";

export function expectPair(pair: unknown): [state: unknown, value: unknown] {
  if (!Array.isArray(pair) || pair.length !== 2) unexpected("from", "[state, value]", pair);
  return pair as [unknown, unknown];
}

/** Runs `node` from the state `start`, then gives the base value that `next(state, value)` does. */
export function runGeneral(node: Node, start: unknown, next: Callable): unknown {
  const { base } = node;
  return base.flatMap!(interpret(node, start), (pair) => next(...expectPair(pair)));
}

function interpret(node: Node, start: unknown): unknown {
  const { base } = node;
  if (node.op === "zoom") {
    return runGeneral(node.target, node.detail.get(start), (state, value) =>
      base.of([node.detail.set(start, state), value]),
    );
  }
  if (node.op === "map" || node.op === "flatMap") {
    const f = node.detail;
    return runGeneral(node.target, start, (state, value) =>
      node.op === "map"
        ? base.of([state, f(value)])
        : interpret(expectAction("flatMap's callback", base, f(value)), state),
    );
  }
  const run = new Run(base, start);
  const value = invoke(run, node as Call);
  // Over such a base, what is "awaited" is a base value that holds [state, value].
  return node.op === "await" ? value : base.of([run.state, value]);
}
