import { type Callable, expectFunction, expectSync, refuse } from "../checks.js";
import { none, type Option, some } from "../result.js";
import { create, methods, type Part, type Traits } from "./callable.js";
import type { Stateful, Stateless, Test } from "./types.js";

const supplierMethods: object = /*#__PURE__*/ methods({
  map(this: Part, f: Callable) {
    return create(supplierMethods, () => f(this()), [this, expectFunction("Supplier.map", f)]);
  },
  filter(this: Part, test: Callable) {
    const draw = () => {
      const value = this();
      return test(value) ? some(value) : none;
    };
    return create(supplierMethods, draw, [this, expectSync("Supplier.filter", test)]);
  },
  zip(this: Part, other: Callable) {
    const draw = () => [this(), other()];
    return create(supplierMethods, draw, [this, expectFunction("Supplier.zip", other)]);
  },
  memoize(this: Part) {
    return lazy(this);
  },
  *[Symbol.iterator](this: Part) {
    for (;;) yield this();
  },
});

export function makeSupplier(operation: string, fn: unknown, name?: string, traits: Traits = {}) {
  const draw = expectFunction(operation, fn);
  return create(supplierMethods, () => draw(), [draw], traits, name || draw.name || operation);
}

/** `fn` is not listed as a part: it is called only once, even if it is a once value, and let go. */
function lazy(fn: unknown, name?: string): Part {
  let compute: Callable | undefined = expectFunction("Supplier.lazy", fn);
  let value: unknown;
  return makeSupplier(
    "Supplier.lazy",
    () => {
      if (compute) value = compute();
      compute = undefined;
      return value;
    },
    name || compute.name,
  );
}

function counter(start = 0, step = 1): Part {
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
  /** Draws on the first call and repeats that value. A throw is not kept: `load.memoize()`. */
  memoize(): Supplier<T>;
}

/**
 * Makes functions that give values and can be chained.
 * @example
 * const nextId = Supplier.counter(1).map((n) => `id-${n}`);
 * nextId(); // "id-1"
 */
export const Supplier = {
  of: (fn: unknown, name?: string): unknown => makeSupplier("Supplier.of", fn, name),
  once: (fn: unknown, name?: string): unknown =>
    makeSupplier("Supplier.once", fn, name, { once: true }),
  constant: (value: unknown): unknown =>
    makeSupplier("Supplier.constant", () => value, "", { stateless: true }),
  counter: counter as unknown,
  lazy: lazy as unknown,
} as {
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
export const ReadonlySupplier = {
  of: (fn: unknown, name?: string): unknown =>
    makeSupplier("ReadonlySupplier.of", fn, name, { stateless: true }),
  constant: (value: unknown): unknown => Supplier.constant(value),
} as {
  /** Declares that a function keeps no state: `ReadonlySupplier.of(Date.now)`. */
  of<T>(fn: Stateless<() => T>, name?: string): ReadonlySupplier<T>;
  /** Always gives the same value: `ReadonlySupplier.constant(8080)`. */
  constant<T>(value: T): ReadonlySupplier<T>;
};
