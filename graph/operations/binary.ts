import { checkChoice } from "../arguments.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import { BINARY_OPS, type BinaryOp, type Value } from "../operation.js";
import { commonShape, sameShape } from "../shape.js";
import { build } from "./build.js";
import { broadcast } from "./layout.js";
import { emit, NEUTRAL } from "./simplify.js";
import { scalar } from "./sources.js";

/**
 * An operand of a binary operation. A number stands for a scalar constant.
 *
 * @example
 * const scaled = (g: Graph, x: Value, by: Operand) => mul(g, x, by);
 */
export type Operand = Value | number;

function applyBinary(g: Graph, op: BinaryOp, a: Operand, b: Operand, name: string = op): Value {
  const values = [a, b].filter((operand) => typeof operand !== "number");
  return build(g, name, values, (store) => {
    checkChoice("a binary operation", op, BINARY_OPS);
    const shapeOf = (x: Operand) => (typeof x === "number" ? [] : x.shape);
    const shape = commonShape(shapeOf(a), shapeOf(b));

    const stretch = (x: Operand): Value => {
      const value = typeof x === "number" ? scalar(g, x) : x;
      return sameShape(value.shape, shape) ? value : broadcast(g, value, shape);
    };
    const isFilledWith = (x: Operand, number: number | undefined) =>
      number !== undefined &&
      number === (typeof x === "number" ? Math.fround(x) : store.node(x).fill);

    // The operand that stays is still stretched: the neutral one may be the larger.
    if (isFilledWith(b, NEUTRAL[op].right)) return stretch(a);
    if (isFilledWith(a, NEUTRAL[op].left)) return stretch(b);
    return emit(store, { kind: "Binary", operands: [stretch(a), stretch(b)], op }, shape);
  });
}

/**
 * Applies the named function to each pair of elements. The shapes broadcast as in NumPy.
 *
 * @example
 * binary(g, "add", x, bias); // [B, 4] and [4] give [B, 4]
 */
export function binary(g: Graph, op: BinaryOp, a: Operand, b: Operand): Value {
  return applyBinary(g, op, a, b, "binary");
}

/**
 * `a + b`, element by element, with broadcasting.
 *
 * @example
 * add(g, x, bias);
 */
export const add = (g: Graph, a: Operand, b: Operand): Value => applyBinary(g, "add", a, b);

/**
 * `a - b`, element by element, with broadcasting.
 *
 * @example
 * sub(g, 1, probability);
 */
export const sub = (g: Graph, a: Operand, b: Operand): Value => applyBinary(g, "sub", a, b);

/**
 * `a * b`, element by element, with broadcasting.
 *
 * @example
 * mul(g, x, 0.5);
 */
export const mul = (g: Graph, a: Operand, b: Operand): Value => applyBinary(g, "mul", a, b);

/**
 * `a / b`, element by element, with broadcasting.
 *
 * @example
 * div(g, pixels, 255);
 */
export const div = (g: Graph, a: Operand, b: Operand): Value => applyBinary(g, "div", a, b);

/**
 * The lesser of `a` and `b`, element by element, with broadcasting.
 *
 * @example
 * min(g, x, 6);
 */
export const min = (g: Graph, a: Operand, b: Operand): Value => applyBinary(g, "min", a, b);

/**
 * The greater of `a` and `b`, element by element, with broadcasting.
 *
 * @example
 * max(g, x, mul(g, x, 0.01));
 */
export const max = (g: Graph, a: Operand, b: Operand): Value => applyBinary(g, "max", a, b);

/**
 * `a` to the power of `b`, element by element, with broadcasting.
 *
 * @example
 * pow(g, error, 2);
 */
export const pow = (g: Graph, a: Operand, b: Operand): Value => applyBinary(g, "pow", a, b);

/**
 * Replaces each negative element with 0.
 *
 * @example
 * const hidden = relu(g, matMul(g, x, w));
 */
export function relu(g: Graph, x: Value): Value {
  return build(g, "relu", [x], () => max(g, x, 0));
}

/**
 * Limits each element to a range. Either end may be infinite.
 *
 * @example
 * const relu6 = clamp(g, x, 0, 6);
 */
export function clamp(g: Graph, x: Value, low: number, high: number): Value {
  return build(g, "clamp", [x], () => {
    if (typeof low !== "number" || typeof high !== "number" || !(low <= high)) {
      refuse(`${show(low)} to ${show(high)} is not a range. Pass two numbers, the lower first.`);
    }
    return min(g, max(g, x, low), high);
  });
}
