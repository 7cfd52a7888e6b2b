import type { Consumer, Mutator, Supplier } from "../../runtime/index.js";
import { unexpanded } from "../unexpanded.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- for JavaScript, which names no type
type UntypedState = any;

type Threaded<S> = (state: S, ...args: never[]) => unknown;

/** `F` without its first parameter. */
type Bound<S, F> = F extends (state: S, ...args: infer A) => infer R ? (...args: A) => R : never;

/** The members of `O` that take the state first, each without that parameter. */
type Aliases<S, O> = {
  readonly [K in keyof O as O[K] extends Threaded<S> ? K : never]: Bound<S, O[K]>;
};

type HasMembers<T> = keyof T extends never ? "nothing here takes the state first" : unknown;

interface Marker<S> {
  /**
   * Passes the block's state to `fn` as its first argument. Left uncalled, it is `fn` bound to
   * the state.
   *
   * @example
   * $(push)(1);         // push(state, 1)
   * names.map($(intern));
   */
  <A extends unknown[], R>(fn: (state: S, ...args: A) => R): (...args: A) => R;
  /**
   * Passes the block's state to a function that may be missing.
   *
   * @example
   * $(hooks.onPush)?.(1); // hooks.onPush?.(state, 1)
   */
  <A extends unknown[], R>(
    fn: ((state: S, ...args: A) => R) | null | undefined,
  ): ((...args: A) => R) | undefined;

  /**
   * The state of the nearest block of this kit. Only a `supplier` block may assign it.
   *
   * @example
   * const depth = stateful(() => $.state.stack.length);
   */
  state: S;

  /**
   * Declares a name whose calls need no `$`.
   *
   * @example
   * const push = $.alias(machine.push); // push(1) means $(machine.push)(1)
   */
  alias<A extends unknown[], R>(fn: (state: S, ...args: A) => R): (...args: A) => R;
  /**
   * Declares names, for members of an object, whose calls need no `$`.
   *
   * @example
   * const { push, pop } = $.alias(machine);
   */
  alias<O extends object>(object: O & HasMembers<Aliases<S, O>>): Aliases<S, O>;
}

interface Stateful<S> {
  /**
   * Gives `fn` the state as a new first parameter.
   *
   * @example
   * const pushTwice = stateful((n: number) => { $(push)(n); $(push)(n); });
   * pushTwice(machine, 7);
   */
  <A extends unknown[], R>(fn: (this: unknown, ...args: A) => R): (state: S, ...args: A) => R;
  /**
   * Gives a method the state as a new first parameter, and keeps its `this`.
   *
   * @example
   * const emit = stateful(function (this: Literal) { $(push)(this.value); });
   */
  <This, A extends unknown[], R>(
    fn: (this: This, ...args: A) => R,
  ): (this: This, state: S, ...args: A) => R;
}

interface WithState<S> {
  /**
   * As a statement, makes the rest of the enclosing braces a block on `state`.
   *
   * @example
   * function run(machine: Machine) {
   *   withState(machine);
   *   $(push)(1);
   * }
   */
  (state: S): void;
  /**
   * Runs `fn` as a block on `state`, and gives its result.
   *
   * @example
   * const top = withState(new Machine(), () => $(pop)());
   */
  <R>(state: S, fn: () => R): R;
}

interface Kit<S> {
  readonly stateful: Stateful<S>;
  readonly withState: WithState<S>;
  /** Marks the calls that take the state: `$(f)(x)` is `f(state, x)`. */
  readonly $: Marker<S>;
  /**
   * A block that becomes a `Consumer` of the state.
   *
   * @example
   * const audit = consumer(() => console.log($.state.total));
   */
  readonly consumer: (fn: () => void) => Consumer<S>;
  /**
   * A block that owns `initial`, may assign `$.state`, and becomes a `Supplier`.
   *
   * @example
   * const nextId = supplier(0, () => $.state++);
   */
  readonly supplier: <T>(initial: S, fn: () => T) => Supplier<T>;
}

interface ObjectKit<S> extends Kit<S> {
  /**
   * A block that becomes a `Mutator` of the state.
   *
   * @example
   * const addTax = mutator(() => { $.state.total *= 1.2; });
   */
  readonly mutator: <R>(fn: () => R & NotPromise<R>) => Mutator<S>;
}

type NotPromise<R> = R extends PromiseLike<unknown> ? never : unknown;

/**
 * Makes a kit of blocks for one type of state. Destructure it with `const`, in each file.
 *
 * @example
 * const { stateful, withState, $ } = defineState<Machine>();
 */
export function defineState<S extends object = UntypedState>(): ObjectKit<S>;
/**
 * Makes a kit for a state that may be a primitive. That cannot change in place, so the kit has no
 * `mutator`; box the value with `ref` to get one.
 *
 * @example
 * const { supplier, $ } = defineState<number>();
 */
export function defineState<S>(): Kit<S>;
export function defineState(): never {
  return unexpanded("defineState");
}

type Untyped = ObjectKit<UntypedState>;

/** Gives a function an untyped state as a new first parameter: `stateful((n) => $(push)(n))`. */
export const stateful: Untyped["stateful"] = () => unexpanded("stateful");
/** Opens a block on an untyped state: `withState(machine);` or `withState(machine, () => ...)`. */
export const withState: Untyped["withState"] = () => unexpanded("withState");
/** A block that becomes a `Mutator` of an untyped state: `mutator(() => $(push)(1))`. */
export const mutator: Untyped["mutator"] = () => unexpanded("mutator");
/** A block that becomes a `Consumer` of an untyped state: `consumer(() => log($.state))`. */
export const consumer: Untyped["consumer"] = () => unexpanded("consumer");
/** A block that owns an untyped state and becomes a `Supplier`: `supplier(0, () => $.state++)`. */
export const supplier: Untyped["supplier"] = () => unexpanded("supplier");

/** Marks the calls that take an untyped state: `$(f)(x)` is `f(state, x)`. */
export const $ = /*#__PURE__*/ Object.defineProperties(() => unexpanded("$"), {
  state: { get: () => unexpanded("$.state"), set: () => unexpanded("$.state") },
  alias: { value: () => unexpanded("$.alias") },
}) as unknown as Untyped["$"];
