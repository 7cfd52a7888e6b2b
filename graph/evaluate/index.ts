import { checkArray, exact, toOptions } from "../arguments.js";
import { findDimSources } from "../dims.js";
import type { DType } from "../dtype.js";
import { refuse, show, withContext } from "../error.js";
import type { Graph } from "../graph.js";
import { formatType } from "../operation.js";
import { namesIn } from "../polynomial.js";
import { formatShape, resolveShape, sameShape } from "../shape.js";
import { resolveSize, termsOf, type Dims } from "../size.js";
import { storeOf, type Node, type Store } from "../store.js";
import { checkTensor, toNumbers, toTensor } from "../tensor.js";
import type { Element, Tensor, TensorData, TensorLike } from "../tensor.js";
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

function readInputs(store: Store, inputs: readonly TensorLike<Element>[]) {
  checkArray("the inputs", inputs);
  if (inputs.length !== store.inputs.length) {
    const types = store.inputs.map(formatType).join(", ");
    refuse(`the graph takes (${types}). Pass ${store.inputs.length}, not ${inputs.length}.`);
  }
  return store.inputs.map(({ dtype }, i) =>
    withContext(`input ${i}`, () => {
      const tensor = inputs[i]!;
      checkTensor(tensor);
      return toNumbers(tensor.shape, dtype, tensor.data);
    }),
  );
}

/** The named sizes under which every input has its shape. */
function inferDims(store: Store, nodes: Node[], inputs: readonly TensorLike<Element>[]): Dims {
  const sources = findDimSources(store, nodes);
  const dims = new Map<string, number>();
  for (const [name, { input, axis, factor, power, rest }] of sources) {
    const raised = ((inputs[input]!.shape[axis] ?? 1) - resolveSize(rest, dims)) / factor;
    dims.set(name, Math.round(Math.max(0, raised) ** (1 / power)));
  }

  // The sources go first: if one is wrong, its size means nothing to the others.
  for (const i of [...Array.from(sources.values(), ({ input }) => input), ...inputs.keys()]) {
    const [value, given] = [store.inputs[i]!, inputs[i]!.shape];
    if (sameShape(resolveShape(value.shape, dims), given)) continue;
    const reasons = [...new Set(value.shape.flatMap((size) => namesIn(termsOf(size))))]
      .filter((name) => sources.get(name)!.input !== i)
      .map((name) => `${name} = ${dims.get(name)} from input ${sources.get(name)!.input}`);
    refuse(
      `input ${i} has the shape ${formatShape(given)}. Pass one that fits ${store.describe(value)}` +
        `${reasons.length > 0 ? ", with " : ""}${reasons.join(" and ")}.`,
    );
  }
  return dims;
}
