import type { Option } from "../result.js";

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Changes its argument before it returns. Its result is ignored, but may not be a promise. */
export type Change<T> = (value: T) => void | Primitive | (object & { then?: never });

/** Looks at its argument. */
export type Look<T> = (value: View<T>) => void;

export type Test<T> = (value: T) => boolean;

/** One level read-only, except that a class with private members would stop being itself. */
export type View<T> = T extends object
  ? Readonly<T> extends T | readonly unknown[]
    ? Readonly<T>
    : T
  : T;

/** A bare function, taken on trust, or a value that is marked as keeping no state. */
export type Stateless<F> = F & { readonly stateless?: true };

type Stateful<F> = F & { readonly stateless: boolean };

/**
 * A box through which a Mutator can change a primitive.
 * @example
 * const count: Ref<number> = ref(5);
 */
export interface Ref<T> {
  value: T;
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
 * A function that changes a `T` in place.
 * @example
 * const double = Mutator.of((n: Ref<number>) => (n.value *= 2));
 */
export interface Mutator<T> {
  (value: T): void;
  /** Runs this, then `next`: `double.andThen(addTen)`. */
  andThen(next: Change<T>): Mutator<T>;
  /** Runs this only if the test holds: `double.when(positive)`. */
  when(test: Test<T>): ConditionalMutator<T>;
}

/** A Mutator made by `when`, which can take an alternative. */
export interface ConditionalMutator<T> extends Mutator<T> {
  /** Runs `other` if the test, made once, fails: `double.when(positive).orElse(decrement)`. */
  orElse(other: Change<T>): Mutator<T>;
}

/**
 * A function that observes a `T`, and may keep state of its own.
 * @example
 * const audit = Consumer.of<Order>((order) => log.push(order.id));
 */
export interface Consumer<T> {
  (value: T | View<T>): void;
  /** Whether every part was declared to keep no state. */
  readonly stateless: boolean;
  /** Runs this, then `next`: `audit.andThen(print)`. */
  andThen(next: Look<T>): Consumer<T>;
  /** Runs this only if the test holds: `audit.when(isLarge)`. */
  when(test: Test<T>): ConditionalConsumer<T>;
}

/** A Consumer made by `when`, which can take an alternative. */
export interface ConditionalConsumer<T> extends Consumer<T> {
  /** Runs `other` if the test fails: `audit.when(isLarge).orElse(print)`. */
  orElse(other: Look<T>): Consumer<T>;
}

/**
 * A Consumer that keeps no state, and so may be shared freely. TypeScript cannot see what a
 * closure captures, so a bare function is taken on trust.
 * @example
 * const print = ReadonlyConsumer.of<Order>((order) => console.log(order.id));
 */
export interface ReadonlyConsumer<T> extends Consumer<T> {
  readonly stateless: true;
  /** Stays read-only unless `next` is a Consumer that may keep state: `print.andThen(check)`. */
  andThen(next: Stateless<Look<T>>): ReadonlyConsumer<T>;
  andThen(next: Stateful<Look<T>>): Consumer<T>;
  /** Runs this only if the test holds: `print.when(isLarge)`. */
  when(test: Test<T>): ConditionalReadonlyConsumer<T>;
}

/** A ReadonlyConsumer made by `when`, which can take an alternative. */
export interface ConditionalReadonlyConsumer<T> extends ReadonlyConsumer<T> {
  /** Runs `other` if the test fails: `print.when(isLarge).orElse(check)`. */
  orElse(other: Stateless<Look<T>>): ReadonlyConsumer<T>;
  orElse(other: Stateful<Look<T>>): Consumer<T>;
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
