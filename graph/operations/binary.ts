import { checkChoice } from "../arguments.js";
import { FLOAT, NUMERIC } from "../dtype.js";
import type { Graph } from "../graph.js";
import { BINARY_OPS, type BinaryOp, type Value } from "../operation.js";
import { operation } from "./build.js";
import { align, type Operand } from "./operands.js";
import { emit, NEUTRAL } from "./simplify.js";

const named = (op: BinaryOp) =>
  operation(op, (g: Graph, a: Operand, b: Operand): Value => binary(g, op, a, b));

/**
 * Applies the named function to each pair of elements. The shapes broadcast as in NumPy.
 *
 * @example
 * binary(g, "add", x, bias); // [B, 4] and [4] give [B, 4]
 */
export const binary = /*#__PURE__*/ operation(
  "binary",
  (g: Graph, op: BinaryOp, a: Operand, b: Operand): Value => {
    checkChoice("a binary operation", op, BINARY_OPS);
    const { store, shape, dtype, stretch } = align(g, [a, b], op === "pow" ? FLOAT : NUMERIC);
    const round = dtype === "float32" ? Math.fround : Number;
    const isFilledWith = (x: Operand, number: number | undefined) =>
      number !== undefined && number === (typeof x === "number" ? round(x) : store.node(x).fill);

    // The operand that stays is still stretched: the neutral one may be the larger.
    if (isFilledWith(b, NEUTRAL[op].right)) return stretch(a);
    if (isFilledWith(a, NEUTRAL[op].left)) return stretch(b);
    return emit(store, { kind: "Binary", operands: [stretch(a), stretch(b)], op }, shape);
  },
);

/**
 * `a + b`, element by element, with broadcasting.
 *
 * @example
 * add(g, x, bias);
 */
export const add = /*#__PURE__*/ named("add");

/**
 * `a - b`, element by element, with broadcasting.
 *
 * @example
 * sub(g, 1, probability);
 */
export const sub = /*#__PURE__*/ named("sub");

/**
 * `a * b`, element by element, with broadcasting.
 *
 * @example
 * mul(g, x, 0.5);
 */
export const mul = /*#__PURE__*/ named("mul");

/**
 * `a / b`, element by element, with broadcasting. For int64 it rounds towards zero.
 *
 * @example
 * div(g, pixels, 255);
 */
export const div = /*#__PURE__*/ named("div");

/**
 * The lesser of `a` and `b`, element by element, with broadcasting.
 *
 * @example
 * min(g, x, 6);
 */
export const min = /*#__PURE__*/ named("min");

/**
 * The greater of `a` and `b`, element by element, with broadcasting.
 *
 * @example
 * max(g, x, mul(g, x, 0.01));
 */
export const max = /*#__PURE__*/ named("max");

/**
 * `a` to the power of `b`, element by element, with broadcasting.
 *
 * @example
 * pow(g, error, 2);
 */
export const pow = /*#__PURE__*/ named("pow");
