import { checkChoice, toOptions } from "../arguments.js";
import { FLOAT } from "../dtype.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { max, min, mul } from "./binary.js";
import { operation, storeWith } from "./build.js";
import { emit } from "./simplify.js";
import { sigmoid } from "./unary.js";

/**
 * Replaces each negative element with 0.
 *
 * @example
 * const hidden = relu(g, matMul(g, x, w));
 */
export const relu = /*#__PURE__*/ operation("relu", (g: Graph, x: Value): Value => {
  storeWith(g, [x]);
  return max(g, x, 0);
});

/**
 * Limits each element to a range. Either end may be infinite.
 *
 * @example
 * const relu6 = clamp(g, x, 0, 6);
 */
export const clamp = /*#__PURE__*/ operation(
  "clamp",
  (g: Graph, x: Value, low: number, high: number): Value => {
    storeWith(g, [x]);
    if (typeof low !== "number" || typeof high !== "number" || !(low <= high)) {
      refuse(`${show(low)} to ${show(high)} is not a range. Pass two numbers, the lower first.`);
    }
    return min(g, max(g, x, low), high);
  },
);

/**
 * Which form of GELU a model was trained with.
 *
 * @example
 * const asInGpt2: GeluOptions = { approximate: "tanh" };
 */
export interface GeluOptions {
  /** The default, `"none"`, is the exact form. Configs call `"tanh"` `gelu_new`. */
  readonly approximate?: "none" | "tanh";
}

/**
 * `x * (1 + erf(x / sqrt(2))) / 2` of each element, or its approximation by tanh.
 *
 * @example
 * const hidden = gelu(g, linear(g, x, weight, bias));
 */
export const gelu = /*#__PURE__*/ operation(
  "gelu",
  (g: Graph, x: Value, options?: GeluOptions): Value => {
    const store = storeWith(g, [x], FLOAT);
    const { approximate = "none" } = toOptions(options, ["approximate"]);
    checkChoice("an approximation", approximate, ["none", "tanh"]);
    return emit(store, { kind: "Gelu", operands: [x], approximate }, x.shape);
  },
);

/**
 * `x * sigmoid(x)` of each element, also known as swish.
 *
 * @example
 * const gated = mul(g, silu(g, gate), up);
 */
export const silu = /*#__PURE__*/ operation("silu", (g: Graph, x: Value): Value =>
  mul(g, x, sigmoid(g, x)),
);
