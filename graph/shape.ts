import { checkArray, exact } from "./arguments.js";
import { inContext, refuse, show } from "./error.js";
import { resolveSize, sameSize, termsOf, toSize, type Dims, type Size } from "./size.js";

/**
 * The size of each axis, outermost first. `[]` is the shape of a single number.
 *
 * @example
 * const shape: Shape = [BATCH, 4, 8, 8];
 */
export type Shape = readonly Size[];

const MAX_RANK = 32;

/**
 * A shape as text.
 *
 * @example
 * formatShape([BATCH, 4]); // "[B, 4]"
 */
export const formatShape = /*#__PURE__*/ exact(
  "formatShape",
  (shape: Shape): string => `[${shape.join(", ")}]`,
);

export function checkShapeLimits(shape: Shape): void {
  if (shape.length > MAX_RANK) {
    refuse(`a shape may have ${MAX_RANK} axes, not ${shape.length}. Merge some with view.`);
  }
  // Past this, a count of elements or a stride would not be exact.
  let count = 1;
  for (const size of shape)
    count *= typeof size === "number" ? size || 1 : termsOf(size)[0]!.coefficient;
  if (!Number.isSafeInteger(count)) refuse("a size passes 2^53 - 1. Use smaller axes.");
}

/** Checks a caller's shape and gives a canonical copy. */
export function toShape(shape: Shape): Shape {
  checkArray("a shape", shape);
  try {
    const sizes = Array.from(shape, toSize);
    checkShapeLimits(sizes);
    return sizes;
  } catch (error) {
    throw inContext(`in the shape ${show(shape)}`, error);
  }
}

export function isFixed(shape: Shape): shape is readonly number[] {
  return shape.every((size) => typeof size === "number");
}

export function isEmpty(shape: Shape): boolean {
  return shape.includes(0);
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a === b || (a.length === b.length && a.every((size, axis) => sameSize(size, b[axis]!)));
}

export function resolveShape(shape: Shape, dims: Dims): number[] {
  return shape.map((size) => resolveSize(size, dims));
}

export function countOf(shape: readonly number[]): number {
  return isEmpty(shape) ? 0 : shape.reduce((count, size) => count * size, 1);
}

/** Checks an axis, which counts from the end if negative, and gives it counted from the start. */
export function toAxis(shape: Shape, axis: number, rank: number = shape.length): number {
  if (!Number.isInteger(axis) || axis < -rank || axis >= rank) {
    const cure = rank === 0 ? "Add one with view" : `Use one from ${-rank} to ${rank - 1}`;
    refuse(`${formatShape(shape)} has no axis ${show(axis)}. ${cure}.`);
  }
  return axis < 0 ? axis + rank : Math.abs(axis);
}

export function toDistinctAxes(shape: Shape, axes: readonly number[]): number[] {
  checkArray("the axes", axes);
  const checked = Array.from(axes, (axis) => toAxis(shape, axis));
  if (new Set(checked).size < checked.length) {
    refuse(`${show(axes)} repeats an axis. Name each one once.`);
  }
  return checked;
}

/** The shape with unit axes put in front, up to `rank`. */
export function padShape<S extends Size>(shape: readonly S[], rank: number): (S | 1)[] {
  return [...Array<1>(rank - shape.length).fill(1), ...shape];
}

/** The shape that both broadcast to, as in NumPy. */
export function commonShape(a: Shape, b: Shape): Shape {
  if (sameShape(a, b)) return a;
  const rank = Math.max(a.length, b.length);
  const others = padShape(b, rank);
  return padShape(a, rank).map((size, axis) => {
    const other = others[axis]!;
    if (size === 1) return other;
    if (other === 1 || sameSize(size, other)) return size;
    return refuse(
      `the sizes ${size} and ${other} do not broadcast. ` +
        "Counting from the last axis, sizes must be equal or 1.",
    );
  });
}
