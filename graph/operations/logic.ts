// Conversions, comparisons and choices: what masks are made of.
import { ANY, BOOL, NUMERIC, toDType, type DType } from "../dtype.js";
import type { Graph } from "../graph.js";
import type { CompareOp, Value } from "../operation.js";
import { operation, storeWith } from "./build.js";
import { align, type Operand } from "./operands.js";
import { emit } from "./simplify.js";

/**
 * The same elements in another dtype. A float loses its fraction, and all but zero is true.
 *
 * @example
 * const weights = cast(g, mask, "float32");
 */
export const cast = /*#__PURE__*/ operation("cast", (g: Graph, x: Value, dtype: DType): Value =>
  emit(storeWith(g, [x]), { kind: "Cast", operands: [x], to: toDType(dtype) }, x.shape),
);

const comparison = (op: CompareOp) =>
  operation(op, (g: Graph, a: Operand, b: Operand): Value => {
    const dtypes = op === "equal" || op === "notEqual" ? ANY : NUMERIC;
    const { store, shape, stretch } = align(g, [a, b], dtypes);
    return emit(store, { kind: "Compare", operands: [stretch(a), stretch(b)], op }, shape);
  });

const connective = (op: "and" | "or") =>
  operation(op, (g: Graph, a: Value, b: Value): Value => {
    const { store, shape, stretch } = align(g, [a, b], BOOL);
    return emit(store, { kind: "Logic", operands: [stretch(a), stretch(b)], op }, shape);
  });

/**
 * Whether `a === b`, element by element, with broadcasting. The result is bool.
 *
 * @example
 * const isPadding = equal(g, mask, 0);
 */
export const equal = /*#__PURE__*/ comparison("equal");

/**
 * Whether `a !== b`, element by element, with broadcasting. The result is bool.
 *
 * @example
 * const isToken = notEqual(g, ids, 0);
 */
export const notEqual = /*#__PURE__*/ comparison("notEqual");

/**
 * Whether `a < b`, element by element, with broadcasting. The result is bool.
 *
 * @example
 * const isNegative = less(g, x, 0);
 */
export const less = /*#__PURE__*/ comparison("less");

/**
 * Whether `a <= b`, element by element, with broadcasting. The result is bool.
 *
 * @example
 * const causal = lessEqual(g, positions, unsqueeze(g, positions, 1));
 */
export const lessEqual = /*#__PURE__*/ comparison("lessEqual");

/**
 * Whether `a > b`, element by element, with broadcasting. The result is bool.
 *
 * @example
 * const isLikely = greater(g, probability, 0.5);
 */
export const greater = /*#__PURE__*/ comparison("greater");

/**
 * Whether `a >= b`, element by element, with broadcasting. The result is bool.
 *
 * @example
 * const isFar = greaterEqual(g, distance, 16);
 */
export const greaterEqual = /*#__PURE__*/ comparison("greaterEqual");

/**
 * Whether both of two bools are true, element by element, with broadcasting.
 *
 * @example
 * const visible = and(g, causal, isToken);
 */
export const and = /*#__PURE__*/ connective("and");

/**
 * Whether either of two bools is true, element by element, with broadcasting.
 *
 * @example
 * const hidden = or(g, isFuture, isPadding);
 */
export const or = /*#__PURE__*/ connective("or");

/**
 * The opposite of each bool.
 *
 * @example
 * const isToken = not(g, isPadding);
 */
export const not = /*#__PURE__*/ operation("not", (g: Graph, x: Value): Value => {
  storeWith(g, [x], BOOL);
  return equal(g, x, 0);
});

/**
 * `a` where a bool `condition` is true, and `b` elsewhere. All three broadcast.
 *
 * @example
 * const masked = where(g, causal, scores, -Infinity);
 */
export const where = /*#__PURE__*/ operation(
  "where",
  (g: Graph, condition: Value, a: Operand, b: Operand): Value => {
    storeWith(g, [condition], BOOL);
    const { store, shape, stretch } = align(g, [a, b], ANY, condition.shape);
    return emit(store, { kind: "Where", operands: [condition, a, b].map(stretch) }, shape);
  },
);
