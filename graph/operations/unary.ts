import { checkChoice } from "../arguments.js";
import type { Graph } from "../graph.js";
import { UNARY_OPS, type UnaryOp, type Value } from "../operation.js";
import { build } from "./build.js";
import { emit } from "./simplify.js";

function applyUnary(g: Graph, op: UnaryOp, x: Value, name: string = op): Value {
  return build(g, name, [x], (store) => {
    checkChoice("a unary operation", op, UNARY_OPS);
    return emit(store, { kind: "Unary", operands: [x], op }, x.shape);
  });
}

/**
 * Applies the named function to each element.
 *
 * @example
 * unary(g, "tanh", x);
 */
export function unary(g: Graph, op: UnaryOp, x: Value): Value {
  return applyUnary(g, op, x, "unary");
}

/**
 * The absolute value of each element.
 *
 * @example
 * const distance = abs(g, sub(g, a, b));
 */
export const abs = (g: Graph, x: Value): Value => applyUnary(g, "abs", x);

/**
 * Each element with its sign changed.
 *
 * @example
 * const loss = neg(g, logLikelihood);
 */
export const neg = (g: Graph, x: Value): Value => applyUnary(g, "neg", x);

/**
 * The sine of each element, in radians.
 *
 * @example
 * const y = sin(g, angle);
 */
export const sin = (g: Graph, x: Value): Value => applyUnary(g, "sin", x);

/**
 * The cosine of each element, in radians.
 *
 * @example
 * const x = cos(g, angle);
 */
export const cos = (g: Graph, x: Value): Value => applyUnary(g, "cos", x);

/**
 * `e` to the power of each element.
 *
 * @example
 * const variance = exp(g, logVariance);
 */
export const exp = (g: Graph, x: Value): Value => applyUnary(g, "exp", x);

/**
 * The natural logarithm of each element.
 *
 * @example
 * const logLikelihood = log(g, probability);
 */
export const log = (g: Graph, x: Value): Value => applyUnary(g, "log", x);

/**
 * The square root of each element.
 *
 * @example
 * const deviation = sqrt(g, variance);
 */
export const sqrt = (g: Graph, x: Value): Value => applyUnary(g, "sqrt", x);

/**
 * `1 / (1 + exp(-x))` of each element.
 *
 * @example
 * const probability = sigmoid(g, logit);
 */
export const sigmoid = (g: Graph, x: Value): Value => applyUnary(g, "sigmoid", x);

/**
 * The hyperbolic tangent of each element.
 *
 * @example
 * const hidden = tanh(g, x);
 */
export const tanh = (g: Graph, x: Value): Value => applyUnary(g, "tanh", x);

/**
 * The error function of each element.
 *
 * @example
 * const gelu = mul(g, mul(g, x, 0.5), add(g, erf(g, div(g, x, Math.SQRT2)), 1));
 */
export const erf = (g: Graph, x: Value): Value => applyUnary(g, "erf", x);

/**
 * `x * tanh(log(1 + exp(x)))` of each element.
 *
 * @example
 * const hidden = mish(g, x);
 */
export const mish = (g: Graph, x: Value): Value => applyUnary(g, "mish", x);
