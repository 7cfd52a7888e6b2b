// Makes a model refuse the input shapes that `evaluate` refuses. A runtime checks an input's rank
// and fixed sizes, but takes any length for a symbolic axis, and would then give wrong numbers.
import { boundsOf } from "../bounds.js";
import type { DimSources } from "../dims.js";
import { sizesOf, type Value } from "../operation.js";
import { isFixed } from "../shape.js";
import { atMost, dim, type Size } from "../size.js";
import type { Node } from "../store.js";
import type { Emitter } from "./emitter.js";

/** Valid neither as an index into one item, nor as a size for Reshape. */
const INVALID = -2;

/** By its wording, each condition on the inputs, as a function that writes its test. */
type Conditions = Map<string, () => string>;

function conditionsOf(
  onnx: Emitter,
  inputs: readonly Value[],
  sources: DimSources,
  nodes: readonly Node[],
): Conditions {
  const conditions: Conditions = new Map();
  const requireOrder = (low: Size, high: Size) =>
    conditions.set(`${low} <= ${high}`, () =>
      onnx.node("LessOrEqual", [onnx.integers([low]), onnx.integers([high])]),
    );

  for (const [name, { factor, rest }] of sources) {
    if (factor < 0 || rest !== 0) requireOrder(0, dim(name));
  }
  inputs.forEach(({ shape }, input) =>
    shape.forEach((size, axis) => {
      const source = sources.get(String(size));
      if (typeof size === "number" || (source?.input === input && source.axis === axis)) return;
      conditions.set(`axis ${axis} of input ${input} to have the size ${size}`, () =>
        onnx.node("Equal", [onnx.inputAxis(input, axis), onnx.integers([size])]),
      );
    }),
  );

  const seen = new Set<Size>(inputs.flatMap(({ shape }) => shape));
  for (const { operation, value } of nodes) {
    for (const { low, high } of boundsOf(operation)) {
      if (!atMost(low, high)) requireOrder(low, high);
    }
    for (const size of sizesOf(operation, value.shape)) {
      if (!seen.has(size) && !atMost(0, size)) requireOrder(0, size);
      seen.add(size);
    }
  }
  return conditions;
}

/**
 * Writes the checks, and gives the names under which the rest of the model must read the inputs.
 * Reading them there makes a runtime run the checks first, and keeps it from dropping them.
 */
export function guardInputs(
  onnx: Emitter,
  inputs: readonly Value[],
  sources: DimSources,
  nodes: readonly Node[],
): readonly string[] {
  const conditions = conditionsOf(onnx, inputs, sources, nodes);
  if (conditions.size === 0) return onnx.inputNames;

  // ONNX has no assertion, but an index out of range is an error, which ONNX Runtime reports with
  // the node's name. A runtime that let it pass would give it on, and then fail in Reshape.
  // Each check reads the one before, so the first mistake is the one reported.
  let passed = onnx.integers([0]);
  for (const [wording, writeTest] of conditions) {
    const index = onnx.node("Where", [writeTest(), passed, onnx.integers([INVALID])]);
    const name = `The inputs do not fit the model, which needs ${wording}. checkInputs can say more.`;
    passed = onnx.node("Gather", [index, index], {}, name);
  }

  const guarded = inputs.map(({ shape }, i) => {
    if (isFixed(shape)) return onnx.inputNames[i]!;
    // `passed` is 0, which tells Reshape to keep an axis as it is. ONNX Runtime would replace a
    // Concat here by a constant, and then drop the checks.
    const zeros = onnx.node("Expand", [passed, onnx.integers([shape.length])]);
    return onnx.node("Reshape", [onnx.inputNames[i]!, zeros]);
  });
  onnx.readSizesFrom(guarded);
  return guarded;
}
