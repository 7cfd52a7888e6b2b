// Short ways to write the views and permutes that models use most.
import { refuse } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { toAxis } from "../shape.js";
import { operation, storeWith } from "./build.js";
import { permute, view } from "./layout.js";

/**
 * Swaps two axes.
 *
 * @example
 * transpose(g, keys, -1, -2); // [B, tokens, 8] to [B, 8, tokens]
 */
export const transpose = /*#__PURE__*/ operation(
  "transpose",
  (g: Graph, x: Value, axis: number, other: number): Value => {
    storeWith(g, [x]);
    const [a, b] = [toAxis(x.shape, axis), toAxis(x.shape, other)];
    return permute(g, x, [...x.shape.keys()].with(a, b).with(b, a));
  },
);

/**
 * Adds an axis of size 1, which is axis `axis` of the result.
 *
 * @example
 * unsqueeze(g, mask, -1); // [B, tokens] to [B, tokens, 1]
 */
export const unsqueeze = /*#__PURE__*/ operation(
  "unsqueeze",
  (g: Graph, x: Value, axis: number): Value => {
    storeWith(g, [x]);
    return view(g, x, x.shape.toSpliced(toAxis(x.shape, axis, x.shape.length + 1), 0, 1));
  },
);

/**
 * Drops an axis of size 1.
 *
 * @example
 * squeeze(g, scores, -1); // [B, 1] to [B]
 */
export const squeeze = /*#__PURE__*/ operation(
  "squeeze",
  (g: Graph, x: Value, axis: number): Value => {
    storeWith(g, [x]);
    const at = toAxis(x.shape, axis);
    if (x.shape[at] !== 1)
      refuse(`axis ${axis} has size ${x.shape[at]}, not 1. Use index or reduce.`);
    return view(g, x, x.shape.toSpliced(at, 1));
  },
);
