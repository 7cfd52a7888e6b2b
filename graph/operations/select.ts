// Operations that take parts of an axis, or join them.
import { checkInteger } from "../arguments.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { formatShape, isEmpty, sameShape, toAxis, toShape, type Shape } from "../shape.js";
import { factorOf, powerOf, rangeLength, sum, toSize, type Size } from "../size.js";
import { REARRANGING } from "../store.js";
import { checkIndices } from "../tensor.js";
import { build } from "./build.js";
import { broadcast, view } from "./layout.js";
import { emit } from "./simplify.js";
import { constant } from "./sources.js";

/**
 * Every `step`th item of an axis, from `start` up to but not including `end`.
 *
 * @example
 * slice(g, x, 1, 0, 6, 2); // columns 0, 2 and 4
 */
export function slice(
  g: Graph,
  x: Value,
  axis: number,
  start: Size,
  end: Size,
  step: number = 1,
): Value {
  return build(g, "slice", [x], (store) => {
    const at = toAxis(x.shape, axis);
    const [from, to, size] = [toSize(start), toSize(end), x.shape[at]!];
    checkInteger("the step", step, 1);
    if ([from, to].some((bound) => bound !== 0 && powerOf(bound) !== powerOf(size))) {
      refuse(
        `${from} to ${to} does not fit an axis of size ${size} for every batch size. ` +
          "Use bounds with the same power of B as the axis.",
      );
    }
    if (factorOf(from) > factorOf(to) || factorOf(to) > factorOf(size)) {
      refuse(`${from} to ${to} is not a range of axis ${axis}. Keep start <= end <= ${size}.`);
    }
    const length =
      rangeLength(from, to, step) ??
      refuse(`the step ${step} does not divide ${from} to ${to}. Use one that does.`);
    return emit(
      store,
      { kind: "Slice", operands: [x], axis: at, start: from, end: to, step },
      x.shape.with(at, length),
    );
  });
}

/**
 * One item of an axis, without that axis.
 *
 * @example
 * index(g, tokens, 1, 0); // [B, 16, 8] to [B, 8]
 */
export function index(g: Graph, x: Value, axis: number, position: number): Value {
  return build(g, "index", [x], () => {
    const at = toAxis(x.shape, axis);
    const size = x.shape[at]!;
    if (typeof size !== "number") refuse(`axis ${axis} has the symbolic size ${size}. Use gather.`);
    if (!Number.isInteger(position) || position < 0 || position >= size) {
      refuse(`axis ${axis} has no index ${show(position)}. Use one from 0 to below ${size}.`);
    }
    return view(g, slice(g, x, at, position, position + 1), x.shape.toSpliced(at, 1));
  });
}

/**
 * Picks items of an axis by the whole numbers in `indices`, whose shape replaces that axis.
 *
 * @example
 * gather(g, embeddings, 0, tokens); // [1000, 8] by [B, 16] gives [B, 16, 8]
 */
export function gather(g: Graph, x: Value, axis: number, indices: Value): Value {
  return build(g, "gather", [x, indices], (store) => {
    const at = toAxis(x.shape, axis);
    const size = x.shape[at]!;
    if (!isEmpty(indices.shape)) {
      if (size === 0) refuse(`axis ${axis} is empty, so no index is in range. Use another axis.`);
      let source = store.node(indices);
      while (REARRANGING.includes(source.operation.kind)) {
        source = store.node(source.operation.operands[0]!);
      }
      if (source.operation.kind === "Constant") {
        checkIndices(source.data!, typeof size === "number" ? size : Infinity);
      }
    }
    const shape = x.shape.toSpliced(at, 1, ...indices.shape);
    return emit(store, { kind: "Gather", operands: [x, indices], axis: at }, shape);
  });
}

/**
 * Joins values along an axis. `baseShape` gives the other axes, and is needed if the list is empty.
 *
 * @example
 * concat(g, [left, right], 1); // [B, 2] and [B, 3] give [B, 5]
 * concat(g, [], 1, [BATCH, 0]); // [B, 0]
 */
export function concat(g: Graph, values: readonly Value[], axis: number, baseShape?: Shape): Value {
  return build(g, "concat", values, (store) => {
    const base = baseShape === undefined ? values[0]?.shape : toShape(baseShape);
    if (!base) refuse("no values give no shape. Pass a base shape after the axis.");
    const at = toAxis(base, axis);
    const empty = base.with(at, 0);
    if (values.length === 0) {
      const seed = empty.map((size) => (typeof size === "number" ? size : 1));
      return broadcast(g, constant(g, seed, []), empty);
    }
    for (const part of values) {
      if (part.shape.length !== base.length || !sameShape(part.shape.with(at, 0), empty)) {
        refuse(
          `${store.describe(part)} does not match ${formatShape(base)}. ` +
            `Only axis ${axis} may differ.`,
        );
      }
    }
    const shape = base.with(at, sum(values.map((part) => part.shape[at]!)));
    return emit(store, { kind: "Concat", operands: values, axis: at }, shape);
  });
}
