import { checkArray } from "../arguments.js";
import { findBatchSource } from "../batch.js";
import { refuse, withContext } from "../error.js";
import type { Graph } from "../graph.js";
import { formatShape, resolveShape, sameShape } from "../shape.js";
import { storeOf, type Node, type Store } from "../store.js";
import { checkTensor, type Tensor, type TensorLike } from "../tensor.js";
import { run } from "./run.js";

/**
 * Computes the outputs from one tensor for each input, whose shapes tell the batch size.
 * This is a plain reference: it refuses more than 2^28 numbers held at once or 2^32 steps.
 *
 * @example
 * const [y] = evaluate(g, [{ shape: [1, 4], data: Float32Array.of(1, 2, 3, 4) }]);
 */
export function evaluate(g: Graph, inputs: readonly TensorLike[]): Tensor[] {
  const store = storeOf("evaluate", g);
  return withContext("evaluate", () => {
    const nodes = store.ancestry(store.outputs);
    const batch = inferBatchSize(store, nodes, inputs);
    const results = run(store, nodes, store.outputs, inputs, batch);
    return results.map(({ shape, data }) => ({ shape: [...shape], data: data.slice() }));
  });
}

/** The batch size under which every input has its shape. */
function inferBatchSize(store: Store, nodes: Node[], inputs: readonly TensorLike[]): number {
  checkArray("the inputs", inputs);
  if (inputs.length !== store.inputs.length) {
    const shapes = store.inputs.map((value) => formatShape(value.shape)).join(", ");
    refuse(`the graph takes (${shapes}). Pass ${store.inputs.length}, not ${inputs.length}.`);
  }
  store.inputs.forEach((_, i) => withContext(`input ${i}`, () => checkTensor(inputs[i]!)));

  let batch = 1;
  const source = findBatchSource(store, nodes);
  if (source) {
    const given = inputs[source.input]!.shape[source.axis] ?? 1;
    batch = Math.round((given / source.size.factor) ** (1 / source.size.power));
  }
  // The source goes first: if it is wrong, the batch size means nothing to the others.
  for (const i of source ? [source.input, ...inputs.keys()] : inputs.keys()) {
    const [value, given] = [store.inputs[i]!, inputs[i]!.shape];
    if (sameShape(resolveShape(value.shape, batch), given)) continue;
    const reason =
      source && source.input !== i ? `, with B = ${batch} from input ${source.input}` : "";
    refuse(
      `input ${i} has the shape ${formatShape(given)}. ` +
        `Pass one that fits ${store.describe(value)}${reason}.`,
    );
  }
  return batch;
}
