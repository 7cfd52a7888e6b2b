import { refuse, show, withContext } from "./error.js";

/**
 * A size that depends on the batch: `factor × B^power`. It prints as `B`, `2B` or `B^2`.
 *
 * @example
 * const { factor, power } = BATCH; // 1 and 1
 */
export interface BatchSize {
  readonly factor: number;
  readonly power: number;
}

/**
 * The length of one axis. A size that does not depend on the batch is always a plain number.
 *
 * @example
 * const rows: Size = mulSizes(BATCH, 2);
 */
export type Size = number | BatchSize;

class SymbolicSize implements BatchSize {
  constructor(
    readonly factor: number,
    readonly power: number,
  ) {
    Object.freeze(this);
  }

  toString(): string {
    return `${this.factor === 1 ? "" : this.factor}B${this.power === 1 ? "" : `^${this.power}`}`;
  }
}

// Interned, so that users can compare sizes with `===`.
const interned = new Map<string, BatchSize>();

function makeSize(factor: number, power: number): Size {
  if (!Number.isSafeInteger(factor)) refuse("a size passes 2^53 - 1. Use smaller axes.");
  if (factor === 0) return 0;
  if (power === 0) return factor;
  const key = `${factor} ${power}`;
  if (!interned.has(key)) interned.set(key, new SymbolicSize(factor, power));
  return interned.get(key)!;
}

/**
 * The symbolic batch size `B`, which is fixed only when the graph runs.
 *
 * @example
 * const images = input(g, [BATCH, 3, 32, 32]);
 */
export const BATCH = /*#__PURE__*/ makeSize(1, 1) as BatchSize;

export const factorOf = (size: Size): number => (typeof size === "number" ? size : size.factor);
export const powerOf = (size: Size): number => (typeof size === "number" ? 0 : size.power);

/** By content, since one graph may hold sizes from both the ESM and the CommonJS copy. */
export function sameSize(a: Size, b: Size): boolean {
  return factorOf(a) === factorOf(b) && powerOf(a) === powerOf(b);
}

export function resolveSize(size: Size, batch: number): number {
  return factorOf(size) * batch ** powerOf(size);
}

/** Checks a caller's size and gives its canonical form. */
export function toSize(size: Size): Size {
  const parts = size === null || size === undefined ? [NaN] : [factorOf(size), powerOf(size)];
  if (!parts.every((part) => Number.isSafeInteger(part) && part >= 0)) {
    refuse(`${show(size)} is not a size. Use a whole number from 0 up, or BATCH.`);
  }
  return makeSize(factorOf(size), powerOf(size));
}

export function product(sizes: readonly Size[]): Size {
  return sizes.reduce(
    (a, b) => makeSize(factorOf(a) * factorOf(b), powerOf(a) + powerOf(b)),
    sizes.includes(0) ? 0 : 1,
  );
}

export function sum(sizes: readonly Size[]): Size {
  return sizes.reduce((a, b) => {
    if (a !== 0 && b !== 0 && powerOf(a) !== powerOf(b)) {
      refuse(`the sizes ${a} and ${b} have no sum. Add only sizes with the same power of B.`);
    }
    return makeSize(factorOf(a) + factorOf(b), Math.max(powerOf(a), powerOf(b)));
  }, 0);
}

/** The length of `start..end` in steps, or `undefined` where that is not a size. */
export function rangeLength(start: Size, end: Size, step: number): Size | undefined {
  const steps = (factorOf(end) - factorOf(start)) / step;
  if (powerOf(end) === 0) return Math.ceil(steps);
  return Number.isInteger(steps) ? makeSize(steps, powerOf(end)) : undefined;
}

/**
 * The sum of sizes that have the same power of `B`.
 *
 * @example
 * addSizes(BATCH, BATCH); // 2B
 */
export function addSizes(...sizes: Size[]): Size {
  return withContext("addSizes", () => sum(sizes.map(toSize)));
}

/**
 * The product of sizes.
 *
 * @example
 * view(g, x, [mulSizes(BATCH, heads), tokens, width]);
 */
export function mulSizes(...sizes: Size[]): Size {
  return withContext("mulSizes", () => product(sizes.map(toSize)));
}

/**
 * The quotient of two sizes, which must be exact for every batch size.
 *
 * @example
 * divSizes(mulSizes(BATCH, 6), BATCH); // 6
 */
export function divSizes(dividend: Size, divisor: Size): Size {
  return withContext("divSizes", () => {
    const [a, b] = [toSize(dividend), toSize(divisor)];
    if (b === 0 || factorOf(a) % factorOf(b) !== 0 || (a !== 0 && powerOf(a) < powerOf(b))) {
      refuse(`${b} does not divide ${a} exactly. Divide by one of its factors.`);
    }
    return makeSize(factorOf(a) / factorOf(b), powerOf(a) - powerOf(b));
  });
}
