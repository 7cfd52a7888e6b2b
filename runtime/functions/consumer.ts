import { expectFunction, expectSync } from "../checks.js";
import { create, type MethodsOf, type NamesOf, wrapperOf } from "./callable.js";
import { branch, inOrder, withAlternative } from "./effects.js";
import type { Traits } from "./traits.js";
import type { Look, Stateful, Stateless, Test, View } from "./types.js";

/** A `T` and its `View` are one value at run time, so a step may be given either. */
const seeing = <T>(step: Look<T> | Test<T>) => step as (value: T | View<T>) => unknown;

class Consuming<T>
  extends Function
  implements MethodsOf<Consumer<T>>, NamesOf<ReadonlyConsumer<T>>
{
  andThen(this: Consumer<T>, next: Look<T>): Consumer<T> {
    expectFunction("Consumer.andThen", next);
    return create(Consuming<T>, ...inOrder(this, seeing<T>(next)));
  }

  when(this: Consumer<T>, test: Test<T>): ConditionalConsumer<T> {
    expectSync("Consumer.when", test);
    return create(ConsumingIf<T>, ...branch(this, seeing<T>(test)));
  }
}

class ConsumingIf<T>
  extends Consuming<T>
  implements MethodsOf<ConditionalConsumer<T>>, NamesOf<ConditionalReadonlyConsumer<T>>
{
  orElse(this: Consumer<T>, other: Look<T>): Consumer<T> {
    expectFunction("Consumer.orElse", other);
    return create(Consuming<T>, ...withAlternative(this, seeing<T>(other)));
  }
}

export function makeConsumer<T>(
  operation: string,
  look: Look<T>,
  name?: string,
  traits?: Traits,
): Consumer<T> {
  expectFunction(operation, look);
  const step = seeing<T>(look);
  const consume = (value: T | View<T>): void => void step(value);
  return create(Consuming<T>, consume, wrapperOf(operation, look, name, traits));
}

/** That `look` keeps no state is the caller's word, which tsc cannot check. */
function makeReadonly<T>(operation: string, look: Look<T>, name?: string): ReadonlyConsumer<T> {
  return makeConsumer<T>(operation, look, name, { stateless: true }) as ReadonlyConsumer<T>;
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
export const Consumer: {
  /** Adds the chaining methods to a function: `Consumer.of<Order>((o) => log.push(o.id))`. */
  of<T>(fn: Look<T>, name?: string): Consumer<T>;
  /** Like `of`, but a second call throws: `Consumer.once(sendReceipt)`. */
  once<T>(fn: Look<T>, name?: string): Consumer<T>;
  /** Does nothing: `const audit = verbose ? print : Consumer.noop<Order>()`. */
  noop<T>(): Consumer<T>;
} = {
  of: (fn, name) => makeConsumer("Consumer.of", fn, name),
  once: (fn, name) => makeConsumer("Consumer.once", fn, name, { once: true }),
  noop: () => makeConsumer("Consumer.noop", () => {}),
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
export const ReadonlyConsumer: {
  /** Declares that a function keeps no state: `ReadonlyConsumer.of(console.log)`. */
  of<T>(fn: Stateless<Look<T>>, name?: string): ReadonlyConsumer<T>;
  /** Does nothing: `ReadonlyConsumer.noop<Order>()`. */
  noop<T>(): ReadonlyConsumer<T>;
} = {
  of: (fn, name) => makeReadonly("ReadonlyConsumer.of", fn, name),
  noop: () => makeReadonly("ReadonlyConsumer.noop", () => {}),
};
