// Makes a model refuse the input shapes that `evaluate` refuses. A runtime checks an input's rank
// and fixed sizes, but takes any length for a symbolic axis, and would then give wrong numbers.
import { boundsOf } from "../bounds.js";
import type { DimSources } from "../dims.js";
import { sizesOf, type Value } from "../operation.js";
import { isFixed } from "../shape.js";
import { atMost, dim, type Size } from "../size.js";
import type { Node, Store } from "../store.js";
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

/** Writes the checks. Their result is `[0]`, or there is none if the inputs cannot be wrong. */
export function writeChecks(
  onnx: Emitter,
  inputs: readonly Value[],
  sources: DimSources,
  nodes: readonly Node[],
): string | undefined {
  const conditions = conditionsOf(onnx, inputs, sources, nodes);
  if (conditions.size === 0) return undefined;

  // ONNX has no assertion, but an index out of range is an error, which ONNX Runtime reports with
  // the node's name. A runtime that let it pass would give it on, and then fail in Reshape.
  // Each check reads the one before, so the first mistake is the one reported.
  let passed = onnx.integers([0]);
  for (const [wording, writeTest] of conditions) {
    const index = onnx.node("Where", [writeTest(), passed, onnx.integers([INVALID])]);
    const name = `The inputs do not fit the model, which needs ${wording}. checkInputs can say more.`;
    passed = onnx.node("Gather", [index, index], {}, name);
  }
  return passed;
}

/**
 * The inputs that must be read through `afterChecks`, so that no operator sees a symbolic input
 * before the checks have run. That costs a copy, so an input is left out if its readers wait for the
 * checks anyway, as when a large cache of keys is joined to new ones.
 */
export function inputsToDelay(
  store: Store,
  nodes: readonly Node[],
  operandsOf: (node: Node) => readonly Value[],
): Set<Value> {
  const symbolic = new Set(store.inputs.filter(({ shape }) => !isFixed(shape)));
  const delayed = new Set(store.outputs.filter((value) => symbolic.has(value)));
  const waiting = new Set(delayed);
  for (const node of nodes) {
    const operands = operandsOf(node);
    if (!operands.some((operand) => waiting.has(operand))) {
      const input = operands.find((operand) => symbolic.has(operand));
      if (!input) continue;
      delayed.add(input);
      waiting.add(input);
    }
    waiting.add(node.value);
  }
  return delayed;
}

/** The same tensor, which a runtime can compute only once the checks have passed. */
export function afterChecks(onnx: Emitter, passed: string, input: string, rank: number): string {
  // A 0 tells Reshape to keep an axis as it is. ONNX Runtime would replace a Concat here by a
  // constant, and then drop the checks.
  const zeros = onnx.node("Expand", [passed, onnx.integers([rank])]);
  return onnx.node("Reshape", [input, zeros]);
}
