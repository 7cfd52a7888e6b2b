import { exact, toOptions } from "../arguments.js";
import type { DType } from "../dtype.js";
import { refuse, show, withContext } from "../error.js";
import type { Graph } from "../graph.js";
import { storeOf } from "../store.js";
import { toTensor, type Tensor, type TensorData, type TensorLike } from "../tensor.js";
import { inferDims, readInputs } from "./inputs.js";
import { DEFAULT_MAX_STEPS, run } from "./run.js";

/**
 * How much work `evaluate` may do.
 *
 * @example
 * evaluate(g, inputs, { maxSteps: Infinity });
 */
export interface EvaluateOptions {
  /** A step is a number written, a number reduced or a multiply-add. The default is 2^32. */
  readonly maxSteps?: number;
}

/**
 * Computes the outputs from one tensor for each input, whose shapes tell the named sizes.
 * This is a plain reference; ONNX Runtime is the fast way to run a graph.
 * The type argument names the outputs' dtypes, if they are not all float32.
 *
 * @example
 * const [y] = evaluate(g, [{ shape: [1, 4], data: Float32Array.of(1, 2, 3, 4) }]);
 * const [labels] = evaluate<"int64">(classifier, [images]);
 */
export const evaluate = /*#__PURE__*/ exact(
  "evaluate",
  <Output extends DType = "float32">(
    g: Graph,
    inputs: readonly TensorLike<number | bigint | boolean>[],
    options?: EvaluateOptions,
  ): Tensor<TensorData[Output]>[] => {
    const store = storeOf("evaluate", g);
    return withContext("evaluate", () => {
      const { maxSteps = DEFAULT_MAX_STEPS } = toOptions(options, ["maxSteps"]);
      if (typeof maxSteps !== "number" || !(maxSteps >= 0)) {
        refuse(`maxSteps must be a number from 0 up, or Infinity, not ${show(maxSteps)}.`);
      }
      const numbers = readInputs(store, inputs);
      const nodes = store.ancestry(store.outputs);
      const dims = inferDims(store, nodes, inputs);
      const results = run(store, nodes, store.outputs, numbers, dims, maxSteps);
      return results.map(
        (result, i) => toTensor(result, store.outputs[i]!.dtype) as Tensor<TensorData[Output]>,
      );
    });
  },
);
