// Operations that keep every number, and change where it stands or how often.
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { formatShape, padShape, toAxis, toDistinctAxes, toShape, type Shape } from "../shape.js";
import { product, quotient, sameSize, toSize, type Size } from "../size.js";
import { operation, storeWith } from "./build.js";
import { emit } from "./simplify.js";

/**
 * The same numbers in the same order, under another shape. One size may be -1, for whatever is left.
 *
 * @example
 * view(g, x, [BATCH, 2, -1]); // [B, 6] to [B, 2, 3]
 */
export const view = /*#__PURE__*/ operation("view", (g: Graph, x: Value, shape: Shape): Value => {
  const store = storeWith(g, [x]);
  const has = product(x.shape);
  const target = toShape(Array.isArray(shape) && shape.includes(-1) ? fillIn(shape, has) : shape);
  const needs = product(target);
  if (!sameSize(has, needs)) {
    refuse(`${formatShape(target)} holds ${needs} numbers, not ${has}. Keep the count the same.`);
  }
  return emit(store, { kind: "View", operands: [x] }, target);
});

/** The shape with its -1 replaced, so that it holds `count` numbers. */
function fillIn(shape: Shape, count: Size): Shape {
  const open = shape.indexOf(-1);
  if (open !== shape.lastIndexOf(-1)) refuse(`${show(shape)} has -1 twice. Leave one size open.`);
  const others = product(toShape(shape.with(open, 1)));
  const size =
    quotient(count, others) ??
    refuse(`no size in place of -1 makes ${show(shape)} hold ${count} numbers. Change the others.`);
  return shape.with(open, size);
}

/**
 * Stretches unit axes, and adds axes in front, to reach a shape.
 *
 * @example
 * broadcast(g, bias, [BATCH, 4, 8]); // from [4, 1]
 */
export const broadcast = /*#__PURE__*/ operation(
  "broadcast",
  (g: Graph, x: Value, shape: Shape): Value => {
    const store = storeWith(g, [x]);
    const target = toShape(shape);
    const padded = x.shape.length <= target.length && padShape(x.shape, target.length);
    if (!padded || !padded.every((size, axis) => size === 1 || sameSize(size, target[axis]!))) {
      refuse(
        `it does not stretch to ${formatShape(target)}. ` +
          "Counting from the last axis, each size must be 1 or the target's.",
      );
    }
    return emit(store, { kind: "Broadcast", operands: [view(g, x, padded)] }, target);
  },
);

/**
 * Merges an axis and all after it into one.
 *
 * @example
 * flatten(g, images, 1); // [B, 3, 8, 8] to [B, 192]
 */
export const flatten = /*#__PURE__*/ operation(
  "flatten",
  (g: Graph, x: Value, fromAxis: number): Value => {
    storeWith(g, [x]);
    const from = fromAxis === x.shape.length ? fromAxis : toAxis(x.shape, fromAxis);
    return view(g, x, [...x.shape.slice(0, from), product(x.shape.slice(from))]);
  },
);

/**
 * Reorders the axes: axis `i` of the result is axis `axes[i]` of `x`.
 *
 * @example
 * permute(g, images, [0, 2, 3, 1]); // NCHW to NHWC
 */
export const permute = /*#__PURE__*/ operation(
  "permute",
  (g: Graph, x: Value, axes: readonly number[]): Value => {
    const store = storeWith(g, [x]);
    const order = toDistinctAxes(x.shape, axes);
    if (order.length !== x.shape.length) {
      refuse(`${show(axes)} leaves out an axis. Name each of the ${x.shape.length} once.`);
    }
    const shape = order.map((axis) => x.shape[axis]!);
    return emit(store, { kind: "Permute", operands: [x], axes: order }, shape);
  },
);

/**
 * Reverses one axis.
 *
 * @example
 * flip(g, images, 3); // mirrors left and right
 */
export const flip = /*#__PURE__*/ operation("flip", (g: Graph, x: Value, axis: number): Value => {
  const store = storeWith(g, [x]);
  return emit(store, { kind: "Flip", operands: [x], axis: toAxis(x.shape, axis) }, x.shape);
});

/**
 * Stretches an axis of size 1 to `count`.
 *
 * @example
 * repeatUnary(g, token, 0, BATCH); // [1, 8] to [B, 8]
 */
export const repeatUnary = /*#__PURE__*/ operation(
  "repeatUnary",
  (g: Graph, x: Value, axis: number, count: Size): Value => {
    storeWith(g, [x]);
    const at = toAxis(x.shape, axis);
    if (x.shape[at] !== 1) refuse(`axis ${axis} has size ${x.shape[at]}, not 1. Use repeat.`);
    return broadcast(g, x, x.shape.with(at, count));
  },
);

/**
 * Tiles a whole axis `count` times.
 *
 * @example
 * repeat(g, x, 0, 2); // 1, 2, 3 to 1, 2, 3, 1, 2, 3
 */
export const repeat = /*#__PURE__*/ operation(
  "repeat",
  (g: Graph, x: Value, axis: number, count: Size): Value => {
    storeWith(g, [x]);
    return repeatBeside(g, x, axis, count, "before");
  },
);

/**
 * Repeats each item of an axis `count` times where it stands.
 *
 * @example
 * repeatInterleave(g, x, 0, 2); // 1, 2, 3 to 1, 1, 2, 2, 3, 3
 */
export const repeatInterleave = /*#__PURE__*/ operation(
  "repeatInterleave",
  (g: Graph, x: Value, axis: number, count: Size): Value => {
    storeWith(g, [x]);
    return repeatBeside(g, x, axis, count, "after");
  },
);

/** Stretches a new axis on one side of `axis`, then merges the two. */
function repeatBeside(g: Graph, x: Value, axis: number, count: Size, side: "before" | "after") {
  const at = toAxis(x.shape, axis);
  const times = toSize(count);
  if (times === 1) return x;
  if (x.shape[at] === 1) return repeatUnary(g, x, at, times);
  const newAxis = side === "before" ? at : at + 1;
  const copies = repeatUnary(g, view(g, x, x.shape.toSpliced(newAxis, 0, 1)), newAxis, times);
  return view(g, copies, x.shape.with(at, product([x.shape[at]!, times])));
}
