import { checkChoice } from "../arguments.js";
import { FLOAT, NUMERIC } from "../dtype.js";
import type { Graph } from "../graph.js";
import { UNARY_OPS, type UnaryOp, type Value } from "../operation.js";
import { operation, storeWith } from "./build.js";
import { emit } from "./simplify.js";

const named = (op: UnaryOp) => operation(op, (g: Graph, x: Value): Value => unary(g, op, x));

/**
 * Applies the named function to each element.
 *
 * @example
 * unary(g, "tanh", x);
 */
export const unary = /*#__PURE__*/ operation("unary", (g: Graph, op: UnaryOp, x: Value): Value => {
  checkChoice("a unary operation", op, UNARY_OPS);
  const store = storeWith(g, [x], op === "abs" || op === "neg" ? NUMERIC : FLOAT);
  return emit(store, { kind: "Unary", operands: [x], op }, x.shape);
});

/**
 * The absolute value of each element.
 *
 * @example
 * const distance = abs(g, sub(g, a, b));
 */
export const abs = /*#__PURE__*/ named("abs");

/**
 * Each element with its sign changed.
 *
 * @example
 * const loss = neg(g, logLikelihood);
 */
export const neg = /*#__PURE__*/ named("neg");

/**
 * The sine of each element, in radians.
 *
 * @example
 * const y = sin(g, angle);
 */
export const sin = /*#__PURE__*/ named("sin");

/**
 * The cosine of each element, in radians.
 *
 * @example
 * const x = cos(g, angle);
 */
export const cos = /*#__PURE__*/ named("cos");

/**
 * `e` to the power of each element.
 *
 * @example
 * const variance = exp(g, logVariance);
 */
export const exp = /*#__PURE__*/ named("exp");

/**
 * The natural logarithm of each element.
 *
 * @example
 * const logLikelihood = log(g, probability);
 */
export const log = /*#__PURE__*/ named("log");

/**
 * The square root of each element.
 *
 * @example
 * const deviation = sqrt(g, variance);
 */
export const sqrt = /*#__PURE__*/ named("sqrt");

/**
 * `1 / (1 + exp(-x))` of each element.
 *
 * @example
 * const probability = sigmoid(g, logit);
 */
export const sigmoid = /*#__PURE__*/ named("sigmoid");

/**
 * The hyperbolic tangent of each element.
 *
 * @example
 * const hidden = tanh(g, x);
 */
export const tanh = /*#__PURE__*/ named("tanh");

/**
 * The error function of each element.
 *
 * @example
 * const withinDeviations = erf(g, div(g, x, Math.SQRT2));
 */
export const erf = /*#__PURE__*/ named("erf");

/**
 * `x * tanh(log(1 + exp(x)))` of each element.
 *
 * @example
 * const hidden = mish(g, x);
 */
export const mish = /*#__PURE__*/ named("mish");
