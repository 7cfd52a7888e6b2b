import { type Callable, expectSync, unexpected } from "../checks.js";
import { create, type Traits } from "./callable.js";
import { effectMethods } from "./effects.js";
import type { Change, Test } from "./types.js";

const mutatorMethods = /*#__PURE__*/ effectMethods("Mutator", expectSync);

export function makeMutator(operation: string, fn: unknown, name?: string, traits: Traits = {}) {
  const change = expectSync(operation, fn);
  const mutate: Callable = (value) => {
    if (Object(value) !== value) unexpected(label, "an object or ref(...)", value);
    change(value);
  };
  const label = name || change.name || operation;
  return create(mutatorMethods, mutate, [change], traits, label);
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
 * Makes functions that change an object in place and can be chained.
 * @example
 * const double = Mutator.of((n: Ref<number>) => (n.value *= 2));
 * double.andThen((n) => (n.value += 10))(ref(5));
 */
export const Mutator = {
  of: (fn: unknown, name?: string): unknown => makeMutator("Mutator.of", fn, name),
  once: (fn: unknown, name?: string): unknown =>
    makeMutator("Mutator.once", fn, name, { once: true }),
  noop: (): unknown => makeMutator("Mutator.noop", () => {}),
} as {
  /** Adds the chaining methods to a function: `Mutator.of((cart: Cart) => cart.items.sort())`. */
  of<T extends object>(fn: Change<T>, name?: string): Mutator<T>;
  /** Like `of`, but a second call throws: `Mutator.once(applyCoupon)`. */
  once<T extends object>(fn: Change<T>, name?: string): Mutator<T>;
  /** Changes nothing: `steps.reduce((all, step) => all.andThen(step), Mutator.noop<Cart>())`. */
  noop<T extends object>(): Mutator<T>;
};
