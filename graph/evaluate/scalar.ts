// The functions of single numbers, in double precision. Storing a result rounds it to f32.
import type { DType } from "../dtype.js";
import type { BinaryOp, CompareOp, ReduceOp, UnaryOp } from "../operation.js";

/** The constants in GELU's approximation by tanh. */
export const GELU_SLOPE = /*#__PURE__*/ Math.sqrt(2 / Math.PI);
export const GELU_CUBIC = 0.044715;

/** Sums a series whose terms all have one sign, so that nothing cancels. */
function erf(x: number): number {
  // From here on the nearest double is ±1.
  if (!(Math.abs(x) < 6)) return Math.sign(x);
  let total = x;
  for (let term = x, odd = 3; Math.abs(term) > 1e-17 * Math.abs(total); odd += 2) {
    term *= (2 * x * x) / odd;
    total += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

export const UNARY: Record<UnaryOp, (x: number) => number> = {
  abs: Math.abs,
  neg: (x) => -x,
  sin: Math.sin,
  cos: Math.cos,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  sigmoid: (x) => 1 / (1 + Math.exp(-x)),
  tanh: Math.tanh,
  erf,
  mish: (x) => x * Math.tanh(Math.log1p(Math.exp(x))),
};

export const BINARY: Record<BinaryOp, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  min: Math.min,
  max: Math.max,
  // JavaScript gives NaN for these, where IEEE 754 and ONNX Runtime give 1.
  pow: (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b),
};

export const GELU: Record<"none" | "tanh", (x: number) => number> = {
  none: (x) => (x * (1 + erf(x / Math.SQRT2))) / 2,
  tanh: (x) => (x * (1 + Math.tanh(GELU_SLOPE * (x + GELU_CUBIC * x ** 3)))) / 2,
};

export const TEST: Record<CompareOp | "and" | "or", (a: number, b: number) => boolean> = {
  equal: (a, b) => a === b,
  notEqual: (a, b) => a !== b,
  less: (a, b) => a < b,
  lessEqual: (a, b) => a <= b,
  greater: (a, b) => a > b,
  greaterEqual: (a, b) => a >= b,
  and: (a, b) => a !== 0 && b !== 0,
  or: (a, b) => a !== 0 || b !== 0,
};

/** Storing the result rounds it, to f32 or towards zero. */
export const cast = (x: number, to: DType): number => (to === "bool" ? Number(x !== 0) : x);

const total = (numbers: Float64Array) => numbers.reduce((a, b) => a + b, 0);

export const REDUCE: Record<ReduceOp, (numbers: Float64Array) => number> = {
  sum: total,
  mean: (numbers) => total(numbers) / numbers.length,
  prod: (numbers) => numbers.reduce((a, b) => a * b, 1),
  max: (numbers) => numbers.reduce((a, b) => Math.max(a, b), -Infinity),
  min: (numbers) => numbers.reduce((a, b) => Math.min(a, b), Infinity),
};
