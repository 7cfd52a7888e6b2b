import { expectSync } from "../checks.js";
import { create, methods, type Part } from "./callable.js";
import type { Test } from "./types.js";

function operator(name: string, combine: (left: Part, right: Part, value: unknown) => unknown) {
  return function (this: Part, other: unknown): Part {
    const right = expectSync(`Predicate.${name}`, other);
    return create(predicateMethods, (value) => !!combine(this, right, value), [this, right]);
  };
}

const predicateMethods: object = /*#__PURE__*/ methods({
  and: /*#__PURE__*/ operator("and", (a, b, value) => a(value) && b(value)),
  or: /*#__PURE__*/ operator("or", (a, b, value) => a(value) || b(value)),
  xor: /*#__PURE__*/ operator("xor", (a, b, value) => a(value) === !b(value)),
  nand: /*#__PURE__*/ operator("nand", (a, b, value) => !(a(value) && b(value))),
  nor: /*#__PURE__*/ operator("nor", (a, b, value) => !(a(value) || b(value))),
  not(this: Part) {
    return create(predicateMethods, (value) => !this(value), [this]);
  },
});

function makePredicate(fn: unknown, name?: string): unknown {
  const test = expectSync("Predicate.of", fn);
  const label = name || test.name || "Predicate.of";
  return create(predicateMethods, (value) => !!test(value), [test], { stateless: true }, label);
}

/**
 * A function that tests a `T`.
 * @example
 * const small = Predicate.of((n: number) => n > 0).and((n) => n < 10);
 */
export interface Predicate<T> {
  (value: T): boolean;
  /** Both hold; `other` is skipped if this fails: `positive.and(even)`. */
  and(other: Test<T>): Predicate<T>;
  /** Either holds; `other` is skipped if this holds: `positive.or(even)`. */
  or(other: Test<T>): Predicate<T>;
  /** The opposite: `positive.not()`. */
  not(): Predicate<T>;
  /** Exactly one holds: `positive.xor(even)`. */
  xor(other: Test<T>): Predicate<T>;
  /** Not both hold: `positive.nand(even)`. */
  nand(other: Test<T>): Predicate<T>;
  /** Neither holds: `positive.nor(even)`. */
  nor(other: Test<T>): Predicate<T>;
}

/**
 * Makes tests that can be combined.
 * @example
 * const positive = Predicate.of((n: number) => n > 0);
 * [-1, 5, 50].filter(positive.and((n) => n < 10)); // [5]
 */
export const Predicate = {
  of: makePredicate,
  always: () => makePredicate(() => true, "always"),
  never: () => makePredicate(() => false, "never"),
} as {
  /** Adds the combining methods to a function: `Predicate.of((n: number) => n > 0)`. */
  of<T>(fn: Test<T>, name?: string): Predicate<T>;
  /** Holds for every value: `Predicate.always<number>()`. */
  always<T>(): Predicate<T>;
  /** Holds for no value: `Predicate.never<number>()`. */
  never<T>(): Predicate<T>;
};
