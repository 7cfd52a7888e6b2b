import { expectFunction } from "../checks.js";
import { create, type Traits } from "./callable.js";
import { effectMethods } from "./effects.js";
import type { Look, Stateful, Stateless, Test, View } from "./types.js";

const consumerMethods = /*#__PURE__*/ effectMethods("Consumer", expectFunction);

export function makeConsumer(operation: string, fn: unknown, name?: string, traits: Traits = {}) {
  const look = expectFunction(operation, fn);
  const label = name || look.name || operation;
  return create(consumerMethods, (value) => void look(value), [look], traits, label);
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
 * Makes functions that observe a value and can be chained.
 * @example
 * const seen: number[] = [];
 * [1, -2].forEach(Consumer.of((n: number) => seen.push(n)).when((n) => n > 0));
 */
export const Consumer = {
  of: (fn: unknown, name?: string): unknown => makeConsumer("Consumer.of", fn, name),
  once: (fn: unknown, name?: string): unknown =>
    makeConsumer("Consumer.once", fn, name, { once: true }),
  noop: (): unknown => makeConsumer("Consumer.noop", () => {}),
} as {
  /** Adds the chaining methods to a function: `Consumer.of<Order>((o) => log.push(o.id))`. */
  of<T>(fn: Look<T>, name?: string): Consumer<T>;
  /** Like `of`, but a second call throws: `Consumer.once(sendReceipt)`. */
  once<T>(fn: Look<T>, name?: string): Consumer<T>;
  /** Does nothing: `const audit = verbose ? print : Consumer.noop<Order>()`. */
  noop<T>(): Consumer<T>;
};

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
 * Makes Consumers that are declared to keep no state.
 * @example
 * const print = ReadonlyConsumer.of((n: number) => console.log(n));
 */
export const ReadonlyConsumer = {
  of: (fn: unknown, name?: string): unknown =>
    makeConsumer("ReadonlyConsumer.of", fn, name, { stateless: true }),
  noop: (): unknown => makeConsumer("ReadonlyConsumer.noop", () => {}, "", { stateless: true }),
} as {
  /** Declares that a function keeps no state: `ReadonlyConsumer.of(console.log)`. */
  of<T>(fn: Stateless<Look<T>>, name?: string): ReadonlyConsumer<T>;
  /** Does nothing: `ReadonlyConsumer.noop<Order>()`. */
  noop<T>(): ReadonlyConsumer<T>;
};
