// Runs an action over a base that has only `of` and `flatMap`, such as List, Writer or Reader.
import { type Callable, unexpected } from "../checks.js";
import { invoke } from "./machine.js";
import { type Call, expectAction, type Monad, type Node } from "./node.js";
import { Run } from "./run.js";

export function expectPair(pair: unknown): [state: unknown, value: unknown] {
  if (!Array.isArray(pair) || pair.length !== 2) unexpected("from", "[state, value]", pair);
  return pair as [unknown, unknown];
}

/** Gives a base value that holds `finish(state, value)`. */
export function runGeneral(base: Monad, action: Node, state: unknown, finish: Callable): unknown {
  const after = (node: Node, start: unknown, f: Callable): unknown =>
    base.flatMap!(interpret(node, start), (pair) => f(...expectPair(pair)));

  function interpret(node: Node, start: unknown): unknown {
    if (node.op === "zoom") {
      const lens = node.detail;
      return after(node.target, lens.get(start), (s, a) => base.of([lens.set(start, s), a]));
    }
    if (node.op === "map" || node.op === "flatMap") {
      const f = node.detail;
      return after(node.target, start, (s, a) =>
        node.op === "map"
          ? base.of([s, f(a)])
          : interpret(expectAction("flatMap's callback", base, f(a)), s),
      );
    }
    const run = new Run(base, start);
    const value = invoke(run, node as Call);
    // Over such a base, what is "awaited" is a base value that holds [state, value].
    return node.op === "await" ? value : base.of([run.state, value]);
  }

  return after(action, state, (s, a) => base.of(finish(s, a)));
}
