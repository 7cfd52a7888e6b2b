// The functions of single numbers, in double precision. Storing a result rounds it to f32.
import type { BinaryOp, ReduceOp, UnaryOp } from "../operation.js";

/** Sums a series whose terms all have one sign, so that nothing cancels. */
function erf(x: number): number {
  // From here on the nearest f32 is ±1.
  if (!(Math.abs(x) < 4)) return Math.sign(x);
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

const total = (numbers: Float32Array) => numbers.reduce((a, b) => a + b, 0);

export const REDUCE: Record<ReduceOp, (numbers: Float32Array) => number> = {
  sum: total,
  mean: (numbers) => total(numbers) / numbers.length,
  prod: (numbers) => numbers.reduce((a, b) => a * b, 1),
  max: (numbers) => numbers.reduce((a, b) => Math.max(a, b), -Infinity),
  min: (numbers) => numbers.reduce((a, b) => Math.min(a, b), Infinity),
};
