import type { Change, Look } from "../functions/types.js";
import type { Result } from "../result.js";
import type { StateTError } from "./error.js";
import type { Async, Fails, IdKind, Kind, Unwraps, Wrapped } from "./kinds.js";

// These are `this` types: where a method does not apply, the type error quotes the reason.
type IfFails<K> = K extends Fails ? unknown : "this base cannot fail";
type IfUnwraps<K> = K extends Unwraps ? unknown : "this base has no `unwrap`";
type IfId<K> = K extends IdKind ? unknown : "this base is not id";
type IfAnyError<K extends Kind> = unknown extends K["error"]
  ? IfFails<K>
  : "this base has one fixed type of error";

type Tried<K, A, E> = (K extends Async ? "later" : "now") extends infer When extends "later" | "now"
  ? { now: Result<A, StateTError<E>>; later: Promise<Result<A, StateTError<E>>> }[When]
  : never;

/**
 * A description of work: given a state `S`, it gives a new state and an `A`, or fails with an `E`,
 * inside the base `K`. Nothing happens until it is run, and it can be run many times.
 * @example
 * const next: Action<number, number> = StateT.id<number>().from((s) => [s + 1, s]);
 */
export interface Action<S, A, E = never, K extends Kind = IdKind> {
  /** For the type checker only; never present. */
  readonly "~types"?: { state: (state: S) => S; value: A; error: E; kind: (kind: K) => K };

  /** Gives the final state and the value: `next.run(5)` is `[6, 5]`. */
  run(state: S): Wrapped<K, [S, A], E>;
  /** Gives the value alone: `next.eval(5)` is `5`. */
  eval(state: S): Wrapped<K, A, E>;
  /** Gives the final state alone: `next.exec(5)` is `6`. */
  exec(state: S): Wrapped<K, S, E>;
  /** Like `run`, but gives a Result whose error is a StateTError: `divide.tryRun(0, "input")`. */
  tryRun(this: IfFails<K>, state: S, context?: unknown): Tried<K, [S, A], E>;
  /** Like `tryRun`, for the value alone: `divide.tryEval(0, "input")`. */
  tryEval(this: IfFails<K>, state: S, context?: unknown): Tried<K, A, E>;
  /** Like `tryRun`, for the final state alone: `divide.tryExec(0, "input")`. */
  tryExec(this: IfFails<K>, state: S, context?: unknown): Tried<K, S, E>;
  /** The plain function that an action over id stands for: `next.toState()(5)` is `[6, 5]`. */
  toState(this: IfId<K>): (state: S) => [S, A];

  /** Changes the value: `next.map(String)`. */
  map<B>(f: (value: A) => B): Action<S, B, E, K>;
  /** Goes on with the action that `f` gives: `next.flatMap((n) => State.put(n * 2))`. */
  flatMap<B, F = E>(f: (value: A) => Action<S, B, F, K>): Action<S, B, E | F, K>;
  /** Runs this, then `other`, and joins their values: `next.zipWith(next, (a, b) => a + b)`. */
  zipWith<B, C, F = E>(other: Action<S, B, F, K>, f: (a: A, b: B) => C): Action<S, C, E | F, K>;
  /** Runs this for a function, then `other` for its argument: `State.pure(String).ap(next)`. */
  ap<B, C, F = E>(
    this: { readonly "~types"?: { value: (argument: B) => C } },
    other: Action<S, B, F, K>,
  ): Action<S, C, E | F, K>;
  /** Runs the action that this one yields: `State.pure(next).flatten()`. */
  flatten<B, F = E>(this: {
    readonly "~types"?: { value: Action<S, B, F, K> };
  }): Action<S, B, E | F, K>;

  /** Changes the error: `divide.mapError((message) => message.length)`. */
  mapError<F>(this: IfAnyError<K>, f: (error: E) => F): Action<S, A, F, K>;
  /**
   * On failure, goes back to the state at which this action began and runs another.
   * @example
   * digit.orElse(letter).orElse((error) => Parser.fail(`${error} here`));
   */
  orElse<B = A, F = E>(
    this: IfFails<K>,
    other: Action<S, B, F, K> | ((error: E) => Action<S, B, F, K>),
  ): Action<S, A | B, F, K>;
  /** Yields a failure as a Result, with the state gone back: `$(digit.attempt()).ok`. */
  attempt(this: IfFails<K>): Action<S, Result<A, E>, never, K>;
  /** Like `orElse`, for exceptions and rejections: `load.catchThrown(() => App.pure([]))`. */
  catchThrown<B = A, F = E>(
    this: IfUnwraps<K>,
    handler: (thrown: unknown) => Action<S, B, F, K>,
  ): Action<S, A | B, E | F, K>;
  /**
   * Runs `cleanup` however this action ends, on the latest state, as `finally` would.
   * @example
   * query.ensuring(release).ensuring(() => socket.close());
   */
  ensuring<F = E>(
    this: IfUnwraps<K>,
    cleanup:
      | Action<S, unknown, F, K>
      | (() => Action<S, unknown, F, K> | void | (K extends Async ? PromiseLike<unknown> : never)),
  ): Action<S, A, E | F, K>;
}

/** An action of a family, for annotations: `const value: ActionOf<typeof Parser, Json>`. */
export type ActionOf<F extends { readonly get: unknown }, A> = F["get"] extends {
  readonly "~types"?: {
    state: (state: never) => infer S;
    error: infer E;
    kind: (kind: never) => infer K extends Kind;
  };
}
  ? Action<S, A, E, K>
  : never;

/**
 * Reads and replaces one part of a state, for `zoom`.
 * @example
 * const first: Lens<Pair, number> = { get: ([a]) => a, set: ([, b], a) => [a, b] };
 */
export interface Lens<S, T> {
  get(whole: S): T;
  set(whole: S, part: T): S;
}

/** One turn of `tailRec`: `{ done: false, value: seed }` or `{ done: true, value: result }`. */
export type Turn<Seed, A> =
  { readonly done: false; readonly value: Seed } | { readonly done: true; readonly value: A };

type Values<Actions extends readonly unknown[]> = {
  -readonly [I in keyof Actions]: Actions[I] extends { readonly "~types"?: { value: infer A } }
    ? A
    : never;
};

/**
 * The makers of actions for one type of state and one base.
 * @example
 * const Parser = StateT.result<Input, ParseError>();
 */
export interface Family<S, E = never, K extends Kind = IdKind> {
  /** Yields a value and leaves the state alone: `State.pure(1).run(5)` is `[5, 1]`. */
  pure<A = void>(this: void, value: A): Action<S, A, E, K>;
  pure(this: void): Action<S, void, E, K>;
  /** Makes an action from a function of the state: `State.from((s) => [s + 1, s])`. */
  from<A>(this: void, f: (state: S) => Wrapped<K, readonly [S, A], E>): Action<S, A, E, K>;
  /** Yields the state: `State.get.run(42)` is `[42, 42]`. */
  readonly get: Action<S, S, E, K>;
  /** Yields something read from the state: `State.gets((s) => s.length)`. */
  gets<A>(this: void, f: (state: S) => A): Action<S, A, E, K>;
  /** Replaces the state and yields the previous one: `State.put(100).run(42)` is `[100, 42]`. */
  put(this: void, state: S): Action<S, S, E, K>;
  /** Replaces the state with `f` of it: `State.modify((s) => s * 2)`. */
  modify(this: void, f: (state: S) => S): Action<S, void, E, K>;
  /** Makes an action from a value of the base: `Parser.lift(ok(1))`. */
  lift<A>(this: void, wrapped: Wrapped<K, A, E>): Action<S, A, E, K>;
  /** Fails: `return $(Parser.fail("expected a digit"))`. */
  readonly fail: K extends Fails ? (error: E) => Action<S, never, E, K> : "this base cannot fail";
  /** Runs a plain State action over this base: `Parser.fromState(next)`. */
  fromState<A>(this: void, action: Action<S, A>): Action<S, A, E, K>;
  /** Builds the action anew on each run, which allows recursion: `Parser.defer(() => list)`. */
  defer<A>(this: void, make: () => Action<S, A, E, K>): Action<S, A, E, K>;
  /** Runs an action for each item, in order: `State.traverse(names, register)`. */
  traverse<T, A>(
    this: void,
    items: Iterable<T>,
    f: (item: T, index: number) => Action<S, A, E, K>,
  ): Action<S, A[], E, K>;
  /** Runs actions in order and collects their values: `State.sequence([next, next])`. */
  sequence<const Actions extends readonly Action<S, unknown, E, K>[]>(
    this: void,
    actions: Actions,
  ): Action<S, Values<Actions>, E, K>;
  sequence<A>(this: void, actions: Iterable<Action<S, A, E, K>>): Action<S, A[], E, K>;
  /**
   * Loops until a turn is done, in bounded stack over any base.
   * @example
   * State.tailRec(0, (sum) => next.map((n) => ({ done: n === 9, value: sum + n })));
   */
  tailRec<Seed, T extends Turn<NoInfer<Seed>, unknown>>(
    this: void,
    seed: Seed,
    f: (seed: Seed) => Action<S, T, E, K>,
  ): Action<S, Exclude<T, { done: false }>["value"], E, K>;
  /** Runs an action on one part of the state: `App.zoom("nextId", next)`. */
  zoom<Key extends keyof S, A>(
    this: void,
    key: Key,
    action: Action<NoInfer<S[Key]>, A, E, K>,
  ): Action<S, A, E, K>;
  zoom<T, A>(this: void, lens: Lens<S, T>, action: Action<T, A, E, K>): Action<S, A, E, K>;
  /** Lets a Mutator change a copy of the state: `App.mutate(addTax, structuredClone)`. */
  mutate(this: void, mutator: Change<S>, copy: (state: S) => S): Action<S, void, E, K>;
  /** Shows the state to a Consumer: `App.inspect(audit)`. */
  inspect(this: void, consumer: Look<S>): Action<S, void, E, K>;
  /** Yields a Supplier's next value, drawn on each run: `App.supply(ids)`. */
  supply<A>(this: void, supplier: () => A): Action<S, A, E, K>;
}
