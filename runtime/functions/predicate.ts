import { expectSync } from "../checks.js";
import { chainOf, create, type MethodsOf, wrapperOf } from "./callable.js";
import type { Test } from "./types.js";

class Testing<T> extends Function implements MethodsOf<Predicate<T>> {
  and(this: Predicate<T>, other: Test<T>): Predicate<T> {
    return join("and", this, other, (value) => this(value) && !!other(value));
  }

  or(this: Predicate<T>, other: Test<T>): Predicate<T> {
    return join("or", this, other, (value) => this(value) || !!other(value));
  }

  xor(this: Predicate<T>, other: Test<T>): Predicate<T> {
    return join("xor", this, other, (value) => this(value) === !other(value));
  }

  nand(this: Predicate<T>, other: Test<T>): Predicate<T> {
    return join("nand", this, other, (value) => !(this(value) && other(value)));
  }

  nor(this: Predicate<T>, other: Test<T>): Predicate<T> {
    return join("nor", this, other, (value) => !(this(value) || other(value)));
  }

  not(this: Predicate<T>): Predicate<T> {
    return create(Testing<T>, (value: T) => !this(value), chainOf(this));
  }
}

function join<T>(operator: string, left: Test<T>, right: Test<T>, both: Test<T>): Predicate<T> {
  expectSync(`Predicate.${operator}`, right);
  return create(Testing<T>, both, chainOf(left, right));
}

function makePredicate<T>(test: Test<T>, name?: string): Predicate<T> {
  expectSync("Predicate.of", test);
  const origin = wrapperOf("Predicate.of", test, name, { stateless: true });
  return create(Testing<T>, (value: T) => !!test(value), origin);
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
export const Predicate: {
  /** Adds the combining methods to a function: `Predicate.of((n: number) => n > 0)`. */
  of<T>(fn: Test<T>, name?: string): Predicate<T>;
  /** Holds for every value: `Predicate.always<number>()`. */
  always<T>(): Predicate<T>;
  /** Holds for no value: `Predicate.never<number>()`. */
  never<T>(): Predicate<T>;
} = {
  of: makePredicate,
  always: () => makePredicate(() => true, "always"),
  never: () => makePredicate(() => false, "never"),
};
