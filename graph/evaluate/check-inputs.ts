import { checkArray, exact } from "../arguments.js";
import { withContext } from "../error.js";
import type { Graph } from "../graph.js";
import { countOf, resolveShape } from "../shape.js";
import { resolveSize } from "../size.js";
import { storeOf } from "../store.js";
import { checkIndices, type Element, type TensorLike } from "../tensor.js";
import { inferDims, readInputs } from "./inputs.js";
import { checkSizes, forEachNode } from "./run.js";

/** A tensor as ONNX Runtime has it. */
interface RuntimeTensor {
  readonly dims: readonly number[];
  readonly data: ArrayLike<Element | string>;
}

function withShape(tensor: TensorLike<Element> | RuntimeTensor): TensorLike<Element> {
  if (typeof tensor !== "object" || tensor === null || !("dims" in tensor)) return tensor;
  return { shape: tensor.dims, data: tensor.data as ArrayLike<Element> };
}

/**
 * Throws the error that `evaluate` would if the inputs do not fit the graph, but computes nothing.
 * It checks their shapes, their data, and indices that come straight from an input, as token ids
 * do. Each input is a `{ shape, data }` or a tensor of ONNX Runtime.
 *
 * @example
 * checkInputs(g, [ids, mask]);
 * await session.run({ ids, mask });
 */
export const checkInputs = /*#__PURE__*/ exact(
  "checkInputs",
  (g: Graph, inputs: readonly (TensorLike<number | bigint | boolean> | RuntimeTensor)[]): void => {
    const store = storeOf("checkInputs", g);
    withContext("checkInputs", () => {
      checkArray("the inputs", inputs);
      const tensors = inputs.map(withShape);
      const numbers = readInputs(store, tensors);
      const nodes = store.ancestry(store.outputs);
      const dims = inferDims(store, nodes, tensors);
      forEachNode(store, nodes, dims, (node) => checkSizes(node, dims));
      forEachNode(store, nodes, dims, ({ operation }) => {
        if (operation.kind !== "Gather") return;
        const [table, indices] = operation.operands;
        const source = store.origin(indices!).operation;
        if (source.kind !== "Input" || countOf(resolveShape(indices!.shape, dims)) === 0) return;
        checkIndices(numbers[source.index]!, resolveSize(table!.shape[operation.axis]!, dims));
      });
    });
  },
);
