import { expectSync, unexpected } from "../checks.js";
import { create, type MethodsOf, wrapperOf } from "./callable.js";
import { branch, inOrder, withAlternative } from "./effects.js";
import type { Traits } from "./traits.js";
import type { Change, Test } from "./types.js";

class Mutating<T> extends Function implements MethodsOf<Mutator<T>> {
  andThen(this: Mutator<T>, next: Change<T>): Mutator<T> {
    expectSync("Mutator.andThen", next);
    return create(Mutating<T>, ...inOrder(this, next));
  }

  when(this: Mutator<T>, test: Test<T>): ConditionalMutator<T> {
    expectSync("Mutator.when", test);
    return create(MutatingIf<T>, ...branch(this, test));
  }
}

class MutatingIf<T> extends Mutating<T> implements MethodsOf<ConditionalMutator<T>> {
  orElse(this: Mutator<T>, other: Change<T>): Mutator<T> {
    expectSync("Mutator.orElse", other);
    return create(Mutating<T>, ...withAlternative(this, other));
  }
}

export function makeMutator<T>(
  operation: string,
  change: (value: T) => unknown,
  name?: string,
  traits?: Traits,
): Mutator<T> {
  expectSync(operation, change);
  const origin = wrapperOf(operation, change, name, traits);
  const mutate = (value: T): void => {
    if (Object(value) !== value) unexpected(origin.name!, "an object or ref(...)", value);
    change(value);
  };
  return create(Mutating<T>, mutate, origin);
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
export const Mutator: {
  /** Adds the chaining methods to a function: `Mutator.of((cart: Cart) => cart.items.sort())`. */
  of<T extends object>(fn: Change<T>, name?: string): Mutator<T>;
  /** Like `of`, but a second call throws: `Mutator.once(applyCoupon)`. */
  once<T extends object>(fn: Change<T>, name?: string): Mutator<T>;
  /** Changes nothing: `steps.reduce((all, step) => all.andThen(step), Mutator.noop<Cart>())`. */
  noop<T extends object>(): Mutator<T>;
} = {
  of: (fn, name) => makeMutator("Mutator.of", fn, name),
  once: (fn, name) => makeMutator("Mutator.once", fn, name, { once: true }),
  noop: () => makeMutator("Mutator.noop", () => {}),
};
