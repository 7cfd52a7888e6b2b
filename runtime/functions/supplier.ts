import { type Callable, expectFunction, expectSync, refuse } from "../checks.js";
import { none, some } from "../result.js";
import { create, methods, type Part, type Traits } from "./callable.js";
import type * as types from "./types.js";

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

export type Supplier<T> = types.Supplier<T>;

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
  of<T>(fn: () => T, name?: string): types.Supplier<T>;
  /** Like `of`, but a second call throws: `Supplier.once(() => connection)`. */
  once<T>(fn: () => T, name?: string): types.Supplier<T>;
  /** Always gives the same value: `Supplier.constant(8080)`. */
  constant<T>(value: T): types.ReadonlySupplier<T>;
  /** Counts from `start` (0) by `step` (1): `Supplier.counter(10, 5)` gives 10, 15, 20. */
  counter(start?: number, step?: number): types.Supplier<number>;
  /** Computes on the first call and repeats that value: `Supplier.lazy(loadConfig)`. */
  lazy<T>(fn: () => T, name?: string): types.Supplier<T>;
};

export type ReadonlySupplier<T> = types.ReadonlySupplier<T>;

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
  of<T>(fn: types.Stateless<() => T>, name?: string): types.ReadonlySupplier<T>;
  /** Always gives the same value: `ReadonlySupplier.constant(8080)`. */
  constant<T>(value: T): types.ReadonlySupplier<T>;
};
