import { checkChoice } from "../arguments.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import { REDUCE_OPS, type ReduceOp, type Value } from "../operation.js";
import { toAxis, toDistinctAxes } from "../shape.js";
import { build } from "./build.js";
import { emit } from "./simplify.js";

/**
 * Turns scores into positive numbers that sum to 1 along an axis.
 *
 * @example
 * const probabilities = softmax(g, logits, -1);
 */
export function softmax(g: Graph, x: Value, axis: number): Value {
  return build(g, "softmax", [x], (store) =>
    emit(store, { kind: "Softmax", operands: [x], axis: toAxis(x.shape, axis) }, x.shape),
  );
}

/**
 * `(x - mean) / sqrt(variance + eps)` along one axis, with the population variance.
 * It has no scale or bias.
 *
 * @example
 * add(g, mul(g, layernorm(g, x, -1), scale), bias);
 */
export function layernorm(g: Graph, x: Value, axis: number, eps: number = 1e-5): Value {
  return build(g, "layernorm", [x], (store) => {
    const at = toAxis(x.shape, axis);
    if (!Number.isFinite(eps) || eps < 0) {
      refuse(`eps must be a finite number from 0 up, not ${show(eps)}.`);
    }
    return emit(store, { kind: "Layernorm", operands: [x], axis: at, eps }, x.shape);
  });
}

/**
 * Reduces the given axes to one number each, and drops them.
 *
 * @example
 * reduce(g, images, [2, 3], "mean"); // [B, 16, 8, 8] to [B, 16]
 */
export function reduce(g: Graph, x: Value, axes: readonly number[], op: ReduceOp): Value {
  return build(g, "reduce", [x], (store) => {
    const dropped = toDistinctAxes(x.shape, axes).sort((a, b) => a - b);
    checkChoice("a reduction", op, REDUCE_OPS);
    const shape = x.shape.filter((_, axis) => !dropped.includes(axis));
    return emit(store, { kind: "Reduce", operands: [x], op, axes: dropped }, shape);
  });
}
