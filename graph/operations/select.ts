// Operations that take parts of an axis, or join them.
import { checkInteger, toStep } from "../arguments.js";
import { ANY, checkDTypes, NUMERIC } from "../dtype.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { formatShape, isEmpty, sameShape, toAxis, toShape, type Shape } from "../shape.js";
import { atMost, quotient, rangeLength, sameSize, sum, toSize, type Size } from "../size.js";
import { checkIndices } from "../tensor.js";
import { operation, storeWith } from "./build.js";
import { broadcast, view } from "./layout.js";
import { emit } from "./simplify.js";
import { constant } from "./sources.js";

const MAX_PARTS = 2 ** 16;

/**
 * Every `step`th item of an axis, from `start` up to but not including `end`.
 * Bounds that only a run can check, such as `tokens <= 512`, are checked then.
 *
 * @example
 * slice(g, x, 1, 0, 6, 2); // columns 0, 2 and 4
 * slice(g, positions, 0, 0, dim("tokens")); // [512, 8] to [tokens, 8]
 */
export const slice = /*#__PURE__*/ operation(
  "slice",
  (g: Graph, x: Value, axis: number, start: Size, end: Size, step?: number): Value => {
    const store = storeWith(g, [x]);
    const at = toAxis(x.shape, axis);
    const [from, to] = [toSize(start), toSize(end)];
    const stride = toStep(step);
    return emit(
      store,
      { kind: "Slice", operands: [x], axis: at, start: from, end: to, step: stride },
      x.shape.with(at, rangeLength(from, to, stride)),
    );
  },
);

/**
 * One item of an axis, without that axis.
 *
 * @example
 * index(g, x, 1, 0); // [B, tokens, 8] to [B, 8]
 */
export const index = /*#__PURE__*/ operation(
  "index",
  (g: Graph, x: Value, axis: number, position: Size): Value => {
    storeWith(g, [x]);
    const at = toAxis(x.shape, axis);
    const size = x.shape[at]!;
    const isSize = typeof position === "object" || (Number.isInteger(position) && position >= 0);
    const next = isSize ? sum([toSize(position), 1]) : undefined;
    if (next === undefined || atMost(next, size) === false) {
      refuse(
        `axis ${axis} has no index ${show(position)}. Use one from 0 to below ${size}; ` +
          "the last is subSizes(size, 1).",
      );
    }
    return view(g, slice(g, x, at, position, next), x.shape.toSpliced(at, 1));
  },
);

/**
 * Cuts an axis into a number of equal parts, or into parts of the listed sizes.
 *
 * @example
 * const [queries, keys, values] = split(g, x, -1, 3); // [B, 12] to three of [B, 4]
 */
export const split = /*#__PURE__*/ operation(
  "split",
  (g: Graph, x: Value, axis: number, parts: number | readonly Size[]): Value[] => {
    storeWith(g, [x]);
    const size = x.shape[toAxis(x.shape, axis)]!;
    const sizes = Array.isArray(parts)
      ? Array.from(parts, toSize)
      : equalParts(size, parts as number);
    if (!sameSize(sum(sizes), size)) {
      refuse(`the sizes ${show(sizes)} add up to ${sum(sizes)}. Make them add up to ${size}.`);
    }
    let end: Size = 0;
    return sizes.map((length) => {
      const start = end;
      end = sum([start, length]);
      return slice(g, x, axis, start, end);
    });
  },
);

function equalParts(size: Size, count: number): Size[] {
  checkInteger("the number of parts", count, 1);
  if (count > MAX_PARTS) refuse(`${count} parts pass the limit of 2^16. Use view.`);
  const part =
    quotient(size, count) ?? refuse(`${count} does not divide ${size}. List the parts' sizes.`);
  return Array<Size>(count).fill(part);
}

/**
 * Picks items of an axis by the whole numbers in `indices`, whose shape replaces that axis.
 *
 * @example
 * gather(g, embeddings, 0, tokens); // [1000, 8] by [B, 16] gives [B, 16, 8]
 */
export const gather = /*#__PURE__*/ operation(
  "gather",
  (g: Graph, x: Value, axis: number, indices: Value): Value => {
    const store = storeWith(g, [x, indices]);
    checkDTypes([indices], NUMERIC);
    const at = toAxis(x.shape, axis);
    const size = x.shape[at]!;
    if (!isEmpty(indices.shape)) {
      if (size === 0) refuse(`axis ${axis} is empty, so no index is in range. Use another axis.`);
      const source = store.origin(indices);
      if (source.operation.kind === "Constant") {
        checkIndices(source.data!, typeof size === "number" ? size : Infinity);
      }
    }
    const shape = x.shape.toSpliced(at, 1, ...indices.shape);
    return emit(store, { kind: "Gather", operands: [x, indices], axis: at }, shape);
  },
);

/**
 * Joins values along an axis. `baseShape` gives the other axes, and is needed if the list is empty.
 *
 * @example
 * concat(g, [left, right], 1); // [B, 2] and [B, 3] give [B, 5]
 * concat(g, [], 1, [BATCH, 0]); // [B, 0]
 */
export const concat = /*#__PURE__*/ operation(
  "concat",
  (g: Graph, values: readonly Value[], axis: number, baseShape?: Shape): Value => {
    const store = storeWith(g, values, ANY);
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
  },
);
