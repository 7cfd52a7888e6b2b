import { checkArray } from "../arguments.js";
import { findDimSources } from "../dims.js";
import { refuse, withContext } from "../error.js";
import { formatType } from "../operation.js";
import { namesIn } from "../polynomial.js";
import { formatShape, resolveShape, sameShape } from "../shape.js";
import { resolveSize, termsOf, type Dims } from "../size.js";
import type { Node, Store } from "../store.js";
import { checkTensor, toNumbers, type Element, type TensorLike } from "../tensor.js";

/** Checks each tensor against its dtype, and gives copies of their numbers. */
export function readInputs(store: Store, inputs: readonly TensorLike<Element>[]) {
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
export function inferDims(
  store: Store,
  nodes: Node[],
  inputs: readonly TensorLike<Element>[],
): Dims {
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
