// Bringing the operands of one operation to one shape and one dtype.
import { FLOAT, type DType } from "../dtype.js";
import { refuse } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { commonShape, formatShape, sameShape, type Shape } from "../shape.js";
import type { Store } from "../store.js";
import { checkFits } from "../tensor.js";
import { storeWith } from "./build.js";
import { broadcast, view } from "./layout.js";
import { constant } from "./sources.js";

/**
 * An operand of an elementwise operation. A number stands for a scalar of the other's dtype.
 *
 * @example
 * const scaled = (g: Graph, x: Value, by: Operand) => mul(g, x, by);
 */
export type Operand = Value | number;

interface Aligned {
  readonly store: Store;
  readonly shape: Shape;
  readonly dtype: DType;
  /** An operand as a value of that shape and dtype. */
  stretch(operand: Operand): Value;
}

/** What elementwise operands have in common. The shape also covers `atLeast`. */
export function align(
  g: Graph,
  operands: readonly Operand[],
  dtypes: readonly DType[],
  atLeast: Shape = [],
): Aligned {
  const values = operands.filter((operand) => typeof operand !== "number");
  const store = storeWith(g, values, dtypes);
  const shape = values.reduce((common, value) => commonShape(common, value.shape), atLeast);
  const dtype = values[0]?.dtype ?? dtypes[0]!;

  function stretch(operand: Operand): Value {
    const value = typeof operand === "number" ? scalarOf(g, operand, dtype) : operand;
    return sameShape(value.shape, shape) ? value : broadcast(g, value, shape);
  }
  return { store, shape, dtype, stretch };
}

function scalarOf(g: Graph, number: number, dtype: DType): Value {
  checkFits(number, dtype);
  return constant(g, [], [number], { dtype });
}

/** Checks a vector with one number for each item of an axis of `x`, and lines it up with that axis. */
export function alongAxis(g: Graph, role: string, vector: Value, x: Value, axis: number): Value {
  checkVector(g, role, vector, x, axis);
  return view(g, vector, x.shape.slice(axis).fill(1, 1));
}

export function checkVector(g: Graph, role: string, vector: Value, x: Value, axis: number): void {
  storeWith(g, [vector], FLOAT);
  const wanted = [x.shape[axis]!];
  if (!sameShape(vector.shape, wanted)) {
    refuse(
      `the ${role} has the shape ${formatShape(vector.shape)}. Pass one of ${formatShape(wanted)}.`,
    );
  }
}
