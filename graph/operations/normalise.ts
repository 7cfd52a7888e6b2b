import { checkAmount, toOptions } from "../arguments.js";
import { FLOAT } from "../dtype.js";
import { refuse } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { toAxis } from "../shape.js";
import { add, div, mul, pow } from "./binary.js";
import { operation, storeWith } from "./build.js";
import { broadcast } from "./layout.js";
import { alongAxis, checkVector } from "./operands.js";
import { reduce } from "./reduce.js";
import { emit } from "./simplify.js";
import { scalar } from "./sources.js";
import { sqrt } from "./unary.js";

/**
 * Turns scores into positive numbers that sum to 1 along an axis.
 *
 * @example
 * const probabilities = softmax(g, logits, -1);
 */
export const softmax = /*#__PURE__*/ operation(
  "softmax",
  (g: Graph, x: Value, axis: number): Value => {
    const store = storeWith(g, [x], FLOAT);
    return emit(store, { kind: "Softmax", operands: [x], axis: toAxis(x.shape, axis) }, x.shape);
  },
);

/**
 * A normalisation's settings. The scale and the bias have one number for each item of the axis.
 *
 * @example
 * const asInBert: NormOptions = { scale, bias, eps: 1e-12 };
 */
export interface NormOptions {
  /** Multiplies the normalised numbers. PyTorch calls it `weight`. */
  readonly scale?: Value;
  /** Is added last. */
  readonly bias?: Value;
  /** Is added under the square root. The default is 1e-5. */
  readonly eps?: number;
}

const NORM_OPTIONS = ["scale", "bias", "eps"] as const;

function epsIn({ eps = 1e-5 }: NormOptions): number {
  checkAmount("eps", eps);
  return eps;
}

function scaleAndShift(g: Graph, x: Value, axis: number, { scale, bias }: NormOptions): Value {
  const scaled = scale === undefined ? x : mul(g, x, alongAxis(g, "scale", scale, x, axis));
  return bias === undefined ? scaled : add(g, scaled, alongAxis(g, "bias", bias, x, axis));
}

/**
 * `(x - mean) / sqrt(variance + eps) * scale + bias` along one axis, with the population variance.
 * A number in place of the options is `eps`.
 *
 * @example
 * layernorm(g, x, -1, { scale, bias, eps: 1e-12 });
 */
export const layernorm = /*#__PURE__*/ operation(
  "layernorm",
  (g: Graph, x: Value, axis: number, options?: NormOptions | number): Value => {
    const store = storeWith(g, [x], FLOAT);
    const at = toAxis(x.shape, axis);
    const settings =
      typeof options === "number" ? { eps: options } : toOptions(options, NORM_OPTIONS);
    const eps = epsIn(settings);
    const normal = emit(store, { kind: "Layernorm", operands: [x], axis: at, eps }, x.shape);
    return scaleAndShift(g, normal, at, settings);
  },
);

/**
 * `x / sqrt(mean(x²) + eps) * scale + bias` along one axis, as in T5 and Llama.
 *
 * @example
 * rmsNorm(g, x, -1, { scale, eps: 1e-6 });
 */
export const rmsNorm = /*#__PURE__*/ operation(
  "rmsNorm",
  (g: Graph, x: Value, axis: number, options?: NormOptions): Value => {
    storeWith(g, [x], FLOAT);
    const at = toAxis(x.shape, axis);
    const settings = toOptions(options, NORM_OPTIONS);
    const meanSquare = reduce(g, pow(g, x, 2), [at], "mean", { keepDims: true });
    return scaleAndShift(g, div(g, x, sqrt(g, add(g, meanSquare, epsIn(settings)))), at, settings);
  },
);

/**
 * The statistics that a batch normalisation learnt, one number for each channel.
 *
 * @example
 * const learnt: BatchNormOptions = { mean, variance, scale, bias };
 */
export interface BatchNormOptions extends NormOptions {
  /** PyTorch calls it `running_mean`. */
  readonly mean: Value;
  /** PyTorch calls it `running_var`. */
  readonly variance: Value;
}

/**
 * `(x - mean) / sqrt(variance + eps) * scale + bias` for each channel of `[batch, channels, ...]`.
 *
 * @example
 * batchNorm(g, conv(g, images, filter), { mean, variance, scale, bias });
 */
export const batchNorm = /*#__PURE__*/ operation(
  "batchNorm",
  (g: Graph, x: Value, options: BatchNormOptions): Value => {
    const store = storeWith(g, [x], FLOAT);
    const settings = toOptions(options, ["mean", "variance", ...NORM_OPTIONS]);
    if (x.shape.length < 2) refuse("it needs at least 2 axes. Pass [batch, channels, ...].");
    const filled = (number: number) => broadcast(g, scalar(g, number), [x.shape[1]!]);
    const { mean, variance, scale = filled(1), bias = filled(0) } = settings;
    const vectors = Object.entries({ scale, bias, mean, variance }).map(([role, vector]) => {
      if (vector === undefined)
        refuse(`it needs the ${role}. Pass { mean, variance, scale, bias }.`);
      checkVector(g, role, vector, x, 1);
      return vector;
    });
    const eps = epsIn(settings);
    return emit(store, { kind: "BatchNorm", operands: [x, ...vectors], eps }, x.shape);
  },
);
