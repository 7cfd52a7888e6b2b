import { exact } from "./arguments.js";
import { INSPECT, refuse, show, withContext } from "./error.js";
import * as algebra from "./polynomial.js";
import { BATCH_NAME, type Polynomial } from "./polynomial.js";

/**
 * A size that is fixed only when the graph runs. It prints as `B`, `2B` or `past+tokens`.
 *
 * @example
 * const tokens: SymbolicSize = dim("tokens");
 */
export interface SymbolicSize {
  /** For a size of the form `factor × B^power`. It is NaN for any other. */
  readonly factor: number;
  /** For a size of the form `factor × B^power`. It is NaN for any other. */
  readonly power: number;
}

/**
 * Another name for `SymbolicSize`.
 *
 * @example
 * const { factor, power }: BatchSize = BATCH; // 1 and 1
 */
export type BatchSize = SymbolicSize;

/**
 * The length of one axis. A size that depends on no named size is always a plain number.
 *
 * @example
 * const rows: Size = mulSizes(BATCH, 2);
 */
export type Size = number | SymbolicSize;

/** The number that each named size stands for in one run. */
export type Dims = ReadonlyMap<string, number>;

/** A registered symbol, so that the ESM and CommonJS copies can read each other's sizes. */
const TERMS = Symbol.for("state.macro/graph/size/v1");

class Formula implements SymbolicSize {
  readonly factor: number;
  readonly power: number;
  declare readonly [TERMS]: Polynomial;

  constructor(
    readonly formula: string,
    terms: Polynomial,
  ) {
    const { coefficient, atoms } = terms[0]!;
    const ofBatch = terms.length === 1 && atoms.every((atom) => atom.text === BATCH_NAME);
    this.factor = ofBatch ? coefficient : NaN;
    this.power = ofBatch ? atoms.length : NaN;
    Object.defineProperty(this, TERMS, { value: terms });
    Object.freeze(this);
  }

  toString(): string {
    return this.formula;
  }

  [INSPECT](): string {
    return this.formula;
  }
}

// Interned, so that users can compare sizes with `===`.
const interned = new Map<string, SymbolicSize>();

export function sizeOf(terms: Polynomial): Size {
  if (algebra.isConstant(terms)) return terms[0]?.coefficient ?? 0;
  const formula = algebra.format(terms);
  if (!interned.has(formula)) interned.set(formula, new Formula(formula, terms));
  return interned.get(formula)!;
}

export function termsOf(size: Size): Polynomial {
  return typeof size === "number" ? algebra.constant(size) : (size as Formula)[TERMS];
}

/** By content, since one graph may hold sizes from both the ESM and the CommonJS copy. */
export function sameSize(a: Size, b: Size): boolean {
  return a === b || (typeof a === "object" && String(a) === String(b));
}

export function resolveSize(size: Size, dims: Dims): number {
  return typeof size === "number" ? size : algebra.resolve(termsOf(size), dims);
}

/** Checks a caller's size and gives its canonical form. */
export function toSize(size: Size): Size {
  const isCount = (part: unknown) => Number.isSafeInteger(part) && (part as number) >= 0;
  if (isCount(size)) return Math.abs(size as number);
  if (typeof size === "object" && size !== null) {
    if (TERMS in size) return sizeOf(termsOf(size));
    if (isCount(size.factor) && isCount(size.power)) {
      return product([size.factor, sizeOf(algebra.named(BATCH_NAME, size.power))]);
    }
  }
  refuse(`${show(size)} is not a size. Use a whole number from 0 up, BATCH or dim("name").`);
}

export function product(sizes: readonly Size[]): Size {
  return sizes.includes(0) ? 0 : sizeOf(sizes.map(termsOf).reduce(algebra.multiply, termsOf(1)));
}

/** A number among the sizes may be negative, and so may the result. */
export function sum(sizes: readonly Size[]): Size {
  return sizeOf(sizes.map(termsOf).reduce(algebra.add, []));
}

function difference(a: Size, b: Size): Size {
  return sizeOf(algebra.subtract(termsOf(a), termsOf(b)));
}

/** The quotient, if it is exact whatever the named sizes are. */
export function quotient(a: Size, b: Size): Size | undefined {
  const terms = algebra.divide(termsOf(a), termsOf(b));
  return terms && sizeOf(terms);
}

/** Whether `a <= b` whatever the named sizes are; `undefined` if only a run can tell. */
export function atMost(a: Size, b: Size): boolean | undefined {
  const slack = termsOf(difference(b, a));
  if (slack.every((term) => term.coefficient > 0)) return true;
  return slack.every((term) => term.coefficient < 0) ? false : undefined;
}

/** How many of `start`, `start + step` and so on lie below `end`. */
export function rangeLength(start: Size, end: Size, step: number): Size {
  const last = termsOf(sum([difference(end, start), -1]));
  return sum([sizeOf(algebra.floorDivide(last, step)), 1]);
}

/**
 * A named size, which is fixed only when the graph runs. The same name gives the same size.
 *
 * @example
 * const ids = input(g, [BATCH, dim("tokens")], { dtype: "int64" });
 */
export const dim = /*#__PURE__*/ exact("dim", (name: string): SymbolicSize => {
  if (typeof name !== "string" || !/^[A-Za-z_]\w{0,63}$/.test(name)) {
    refuse(
      `dim: ${show(name)} is not a name for a size. ` +
        "Use up to 64 ASCII letters, digits and underscores, with no digit first.",
    );
  }
  return sizeOf(algebra.named(name)) as SymbolicSize;
});

/**
 * The batch size, which is `dim("B")`.
 *
 * @example
 * const images = input(g, [BATCH, 3, 32, 32]);
 */
export const BATCH = /*#__PURE__*/ dim(BATCH_NAME);

/**
 * The sum of sizes.
 *
 * @example
 * addSizes(dim("past"), dim("tokens")); // past+tokens
 */
export function addSizes(...sizes: Size[]): Size {
  return withContext("addSizes", () => sum(sizes.map(toSize)));
}

/**
 * The first size less the second.
 *
 * @example
 * index(g, x, 1, subSizes(dim("tokens"), 1)); // the last token
 */
export const subSizes = /*#__PURE__*/ exact("subSizes", (size: Size, less: Size): Size =>
  withContext("subSizes", () => {
    const [a, b] = [toSize(size), toSize(less)];
    if (atMost(b, a) === false) refuse(`${b} is more than ${a}. Pass the larger size first.`);
    return difference(a, b);
  }),
);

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
 * The quotient of two sizes, which must be exact whatever the named sizes are.
 *
 * @example
 * divSizes(mulSizes(BATCH, 6), BATCH); // 6
 */
export const divSizes = /*#__PURE__*/ exact("divSizes", (dividend: Size, divisor: Size): Size =>
  withContext("divSizes", () => {
    const [a, b] = [toSize(dividend), toSize(divisor)];
    return (
      quotient(a, b) ?? refuse(`${b} does not divide ${a} exactly. Divide by one of its factors.`)
    );
  }),
);
