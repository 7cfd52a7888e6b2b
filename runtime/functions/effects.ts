// Mutator and Consumer, which differ in their types and in what they accept.
import { type Callable, expectFunction, expectSync, unexpected } from "../checks.js";
import { create, methods, type Part, type Traits, traitsOf } from "./callable.js";
import type * as types from "./types.js";

/** Runs nested `andThen` chains in one loop, so that their length costs no stack. */
function inOrder(parts: Part[]): Callable {
  return (value) => {
    for (const pending = [parts[1]!, parts[0]!]; pending.length > 0;) {
      const part = pending.pop()!;
      const { sequence, parts: inner } = traitsOf(part);
      if (sequence && inner) pending.push(inner[1]!, inner[0]!);
      else part(value);
    }
  };
}

function effectMethods(kind: string, expectStep: typeof expectFunction): object {
  const plain: object = methods({
    andThen(this: Part, next: unknown) {
      const parts = [this, expectStep(`${kind}.andThen`, next)];
      return create(plain, inOrder(parts), parts, { stateless: true, sequence: true });
    },
    when(this: Part, test: unknown) {
      return branch(conditional, this, expectSync(`${kind}.when`, test));
    },
  });
  const conditional: object = methods(
    {
      orElse(this: Part, other: unknown) {
        const otherwise = expectStep(`${kind}.orElse`, other);
        // A spent value has let go of its parts, and stands in for them so as to throw.
        const [then, test] = traitsOf(this).parts ?? [this, this];
        return branch(plain, then!, test!, otherwise);
      },
    },
    plain,
  );
  return plain;
}

function branch(prototype: object, then: Part, test: Part, ...otherwise: Part[]): Part {
  const fn: Callable = (value) => void (test(value) ? then : otherwise[0])?.(value);
  return create(prototype, fn, [then, test, ...otherwise]);
}

const mutatorMethods = /*#__PURE__*/ effectMethods("Mutator", expectSync);
const consumerMethods = /*#__PURE__*/ effectMethods("Consumer", expectFunction);

export function makeMutator(operation: string, fn: unknown, name?: string, traits: Traits = {}) {
  const change = expectSync(operation, fn);
  const mutate: Callable = (value) => {
    if (Object(value) !== value) unexpected(label, "an object or ref(...)", value);
    change(value);
  };
  const label = name || change.name || operation;
  return create(mutatorMethods, mutate, [change], traits, label);
}

export function makeConsumer(operation: string, fn: unknown, name?: string, traits: Traits = {}) {
  const look = expectFunction(operation, fn);
  const label = name || look.name || operation;
  return create(consumerMethods, (value) => void look(value), [look], traits, label);
}

export type Mutator<T> = types.Mutator<T>;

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
  of<T extends object>(fn: types.Change<T>, name?: string): types.Mutator<T>;
  /** Like `of`, but a second call throws: `Mutator.once(applyCoupon)`. */
  once<T extends object>(fn: types.Change<T>, name?: string): types.Mutator<T>;
  /** Changes nothing: `steps.reduce((all, step) => all.andThen(step), Mutator.noop<Cart>())`. */
  noop<T extends object>(): types.Mutator<T>;
};

export type Consumer<T> = types.Consumer<T>;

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
  of<T>(fn: types.Look<T>, name?: string): types.Consumer<T>;
  /** Like `of`, but a second call throws: `Consumer.once(sendReceipt)`. */
  once<T>(fn: types.Look<T>, name?: string): types.Consumer<T>;
  /** Does nothing: `const audit = verbose ? print : Consumer.noop<Order>()`. */
  noop<T>(): types.Consumer<T>;
};

export type ReadonlyConsumer<T> = types.ReadonlyConsumer<T>;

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
  of<T>(fn: types.Stateless<types.Look<T>>, name?: string): types.ReadonlyConsumer<T>;
  /** Does nothing: `ReadonlyConsumer.noop<Order>()`. */
  noop<T>(): types.ReadonlyConsumer<T>;
};
