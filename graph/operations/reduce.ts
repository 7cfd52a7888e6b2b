import { checkChoice, checkFlag, toOptions } from "../arguments.js";
import { FLOAT, NUMERIC } from "../dtype.js";
import type { Graph } from "../graph.js";
import { REDUCE_OPS, type Operation, type ReduceOp, type Value } from "../operation.js";
import { toAxis, toDistinctAxes } from "../shape.js";
import { operation, storeWith } from "./build.js";
import { view } from "./layout.js";
import { emit } from "./simplify.js";

/**
 * What becomes of the axes that are reduced.
 *
 * @example
 * const soThatItBroadcasts: ReduceOptions = { keepDims: true };
 */
export interface ReduceOptions {
  /** Whether they stay, with size 1. The default drops them. */
  readonly keepDims?: boolean;
}

/**
 * Reduces the given axes to one number each.
 *
 * @example
 * reduce(g, images, [2, 3], "mean"); // [B, 16, 8, 8] to [B, 16]
 * reduce(g, x, [1], "sum", { keepDims: true }); // [B, 4] to [B, 1]
 */
export const reduce = /*#__PURE__*/ operation(
  "reduce",
  (g: Graph, x: Value, axes: readonly number[], op: ReduceOp, options?: ReduceOptions): Value => {
    storeWith(g, [x], op === "mean" ? FLOAT : NUMERIC);
    const sorted = toDistinctAxes(x.shape, axes).sort((a, b) => a - b);
    checkChoice("a reduction", op, REDUCE_OPS);
    return collapse(g, { kind: "Reduce", operands: [x], op, axes: sorted }, sorted, options);
  },
);

/**
 * The int64 position of the greatest number along an axis; the first, if several are equal.
 *
 * @example
 * const label = argMax(g, logits, -1); // [B, 1000] to [B]
 */
export const argMax = /*#__PURE__*/ operation(
  "argMax",
  (g: Graph, x: Value, axis: number, options?: ReduceOptions): Value => {
    storeWith(g, [x], FLOAT);
    const at = toAxis(x.shape, axis);
    return collapse(g, { kind: "ArgMax", operands: [x], axis: at }, [at], options);
  },
);

function collapse(
  g: Graph,
  reduction: Operation,
  axes: readonly number[],
  options?: ReduceOptions,
) {
  const { keepDims = false } = toOptions(options, ["keepDims"]);
  checkFlag("keepDims", keepDims);
  const { shape } = reduction.operands[0]!;
  const dropped = shape.filter((_, axis) => !axes.includes(axis));
  const kept = shape.map((size, axis) => (axes.includes(axis) ? 1 : size));
  return view(g, emit(storeWith(g, []), reduction, dropped), keepDims ? kept : dropped);
}
