import { expectFunction, expectSync, refuse } from "../checks.js";
import { none, type Option, some } from "../result.js";
import {
  chainOf,
  create,
  type MethodsOf,
  type NamesOf,
  type Origin,
  wrapperOf,
} from "./callable.js";
import { remember } from "./remember.js";
import type { Traits } from "./traits.js";
import type { Stateful, Stateless, Test } from "./types.js";

class Supplying<T>
  extends Function
  implements MethodsOf<Supplier<T>>, NamesOf<ReadonlySupplier<T>>
{
  map<U>(this: Supplier<T>, f: (value: T) => U): Supplier<U> {
    expectFunction("Supplier.map", f);
    return supplier(() => f(this()), chainOf(this, f));
  }

  filter<U extends T>(this: Supplier<T>, test: (value: T) => value is U): Supplier<Option<U>>;
  filter(this: Supplier<T>, test: Test<T>): Supplier<Option<T>>;
  filter(this: Supplier<T>, test: Test<T>): Supplier<Option<T>> {
    expectSync("Supplier.filter", test);
    const draw = (): Option<T> => {
      const value = this();
      return test(value) ? some(value) : none;
    };
    return supplier(draw, chainOf(this, test));
  }

  zip<U>(this: Supplier<T>, other: () => U): Supplier<[T, U]> {
    expectFunction("Supplier.zip", other);
    return supplier((): [T, U] => [this(), other()], chainOf(this, other));
  }

  memoize(this: Supplier<T>): Supplier<T> {
    return lazy(this);
  }

  *[Symbol.iterator](this: Supplier<T>): Iterator<T> {
    for (;;) yield this();
  }
}

function supplier<T>(draw: () => T, origin: Origin): Supplier<T> {
  return create<Supplying<T>, void, T>(Supplying, draw, origin);
}

export function makeSupplier<T>(
  operation: string,
  draw: () => T,
  name?: string,
  traits?: Traits,
): Supplier<T> {
  expectFunction(operation, draw);
  return supplier(() => draw(), wrapperOf(operation, draw, name, traits));
}

/** That `draw` keeps no state is the caller's word, which tsc cannot check. */
function makeReadonly<T>(operation: string, draw: () => T, name?: string): ReadonlySupplier<T> {
  return makeSupplier(operation, draw, name, { stateless: true }) as ReadonlySupplier<T>;
}

function constant<T>(value: T): ReadonlySupplier<T> {
  return makeReadonly("Supplier.constant", () => value);
}

/** `compute` is not listed as a part, so a value that came from a once value can be repeated. */
function lazy<T>(compute: () => T, name?: string): Supplier<T> {
  expectFunction("Supplier.lazy", compute);
  return makeSupplier("Supplier.lazy", remember(compute), name || compute.name);
}

function counter(start = 0, step = 1): Supplier<number> {
  if (![start, step].every(Number.isFinite)) refuse("Supplier.counter", "expected finite numbers");
  // Multiplying keeps a fractional step from gathering rounding errors.
  let drawn = 0;
  return makeSupplier("Supplier.counter", () => start + step * drawn++);
}

/**
 * A function that gives a `T`, and may keep state of its own. Iterating draws without end.
 * @example
 * const [first, second] = Supplier.counter(1).map((n) => `id-${n}`);
 */
export interface Supplier<T> extends Iterable<T> {
  (): T;
  /** Whether every part was declared to keep no state. */
  readonly stateless: boolean;
  /** Changes each value: `ids.map(String)`. */
  map<U>(f: (value: T) => U): Supplier<U>;
  /** Draws once, and gives `none` if the test fails: `ids.filter(even)`. */
  filter<U extends T>(test: (value: T) => value is U): Supplier<Option<U>>;
  filter(test: Test<T>): Supplier<Option<T>>;
  /** Draws from this, then from `other`: `ids.zip(Date.now)`. */
  zip<U>(other: () => U): Supplier<[T, U]>;
  /** Draws on the first call and repeats that value, but no throw or rejection: `load.memoize()`. */
  memoize(): Supplier<T>;
}

/**
 * Makes functions that give values and can be chained.
 * @example
 * const nextId = Supplier.counter(1).map((n) => `id-${n}`);
 * nextId(); // "id-1"
 */
export const Supplier: {
  /** Adds the chaining methods to a function: `Supplier.of(Math.random)`. */
  of<T>(fn: () => T, name?: string): Supplier<T>;
  /** Like `of`, but a second call throws: `Supplier.once(() => connection)`. */
  once<T>(fn: () => T, name?: string): Supplier<T>;
  /** Always gives the same value: `Supplier.constant(8080)`. */
  constant<T>(value: T): ReadonlySupplier<T>;
  /** Counts from `start` (0) by `step` (1): `Supplier.counter(10, 5)` gives 10, 15, 20. */
  counter(start?: number, step?: number): Supplier<number>;
  /** Computes on the first call and repeats that value: `Supplier.lazy(loadConfig)`. */
  lazy<T>(fn: () => T, name?: string): Supplier<T>;
} = {
  of: (fn, name) => makeSupplier("Supplier.of", fn, name),
  once: (fn, name) => makeSupplier("Supplier.once", fn, name, { once: true }),
  constant,
  counter,
  lazy,
};

/**
 * A Supplier that keeps no state, and so may be shared freely. TypeScript cannot see what a
 * closure captures, so a bare function is taken on trust.
 * @example
 * const port = ReadonlySupplier.of(() => config.port);
 */
export interface ReadonlySupplier<T> extends Supplier<T> {
  readonly stateless: true;
  /** Changes each value: `port.map(String)`. */
  map<U>(f: Stateless<(value: T) => U>): ReadonlySupplier<U>;
  map<U>(f: Stateful<(value: T) => U>): Supplier<U>;
  /** Draws once, and gives `none` if the test fails: `port.filter((n) => n > 1023)`. */
  filter<U extends T>(test: (value: T) => value is U): ReadonlySupplier<Option<U>>;
  filter(test: Test<T>): ReadonlySupplier<Option<T>>;
  /** Stays read-only unless `other` is a Supplier that may keep state: `host.zip(port)`. */
  zip<U>(other: Stateless<() => U>): ReadonlySupplier<[T, U]>;
  zip<U>(other: Stateful<() => U>): Supplier<[T, U]>;
}

/**
 * Makes Suppliers that are declared to keep no state.
 * @example
 * const port = ReadonlySupplier.of(() => config.port);
 */
export const ReadonlySupplier: {
  /** Declares that a function keeps no state: `ReadonlySupplier.of(Date.now)`. */
  of<T>(fn: Stateless<() => T>, name?: string): ReadonlySupplier<T>;
  /** Always gives the same value: `ReadonlySupplier.constant(8080)`. */
  constant<T>(value: T): ReadonlySupplier<T>;
} = {
  of: (fn, name) => makeReadonly("ReadonlySupplier.of", fn, name),
  constant,
};
