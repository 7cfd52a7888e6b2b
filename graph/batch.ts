import { refuse } from "./error.js";
import { isFixed } from "./shape.js";
import type { BatchSize } from "./size.js";
import type { Node, Store } from "./store.js";

/** An axis of an input, whose size at run time tells the batch size. */
export interface BatchSource {
  readonly input: number;
  readonly axis: number;
  readonly size: BatchSize;
}

/** The simplest input axis that depends on `B`. There must be one if any of `nodes` needs it. */
export function findBatchSource(store: Store, nodes: readonly Node[]): BatchSource | undefined {
  const [simplest] = store.inputs
    .flatMap(({ shape }, input) =>
      shape.flatMap((size, axis) => (typeof size === "number" ? [] : { input, axis, size })),
    )
    .sort((a, b) => a.size.power - b.size.power || a.size.factor - b.size.factor);
  const dependent = simplest ? undefined : nodes.find((node) => !isFixed(node.value.shape));
  if (dependent) {
    refuse(
      `${store.describe(dependent.value)} depends on B, but no input tells the batch size. ` +
        "Give an input a BATCH axis.",
    );
  }
  return simplest;
}
