import type { Result } from "../../result.js";
import type {
  Bindable,
  Branches,
  CleanUp,
  CleanUpErrors,
  ErrorOf,
  NameOf,
  ValueOf,
} from "./bindable.js";
import type { Anything, IfAnyError, IfAsync, IfFails, IfId, IfUnwraps } from "./conditions.js";
import type { Exit } from "./exit.js";
import type { StateTError } from "./error.js";
import type { Async, IdKind, If, Kind, Wrapped } from "./kinds.js";
import type { RetryOptions, RunOptions, WaitOptions } from "./options.js";
import type { Unhandled } from "./unhandled.js";
import type { Yield } from "./yields.js";

export type Tried<K, A, E> = If<
  K,
  Async,
  Promise<Result<A, StateTError<E>>>,
  Result<A, StateTError<E>>
>;

/**
 * A description of work: given a state `S`, it gives a new state and an `A`, or fails with an `E`,
 * inside the base `K`. Nothing happens until it is run, and it can be run many times.
 * @example
 * const next: Action<number, number> = StateT.id<number>().from((s) => [s + 1, s]);
 */
export interface Action<S, A, E = never, K extends Kind = IdKind> {
  /** For the type checker only; never present. It is what {@link Bindable} asks for. */
  readonly "~action": {
    readonly base: NameOf<K>;
    readonly state: S;
    readonly takesState: (state: S) => void;
    readonly error: E;
    readonly value: A;
  };
  /** For the type checker only; never present. */
  readonly "~types"?: { state: (state: S) => S; value: A; error: E; kind: (kind: K) => K };

  /** Lets a generator block bind this action: `const id = yield* next`. */
  [Symbol.iterator](): Iterator<Yield<S, E, K>, A, unknown>;

  /** Runs until done or cancelled: `await load.run(cache, { signal })`. */
  run(state: S, options: IfAsync<K, RunOptions | undefined>): Wrapped<K, [S, A], E>;
  /** Gives the final state and the value: `next.run(5)` is `[6, 5]`. */
  run(state: S): Wrapped<K, [S, A], E>;
  /** Gives the value alone, unless cancelled: `await load.eval(cache, { signal })`. */
  eval(state: S, options: IfAsync<K, RunOptions | undefined>): Wrapped<K, A, E>;
  /** Gives the value alone: `next.eval(5)` is `5`. */
  eval(state: S): Wrapped<K, A, E>;
  /** Gives the final state alone, unless cancelled: `await load.exec(cache, { signal })`. */
  exec(state: S, options: IfAsync<K, RunOptions | undefined>): Wrapped<K, S, E>;
  /** Gives the final state alone: `next.exec(5)` is `6`. */
  exec(state: S): Wrapped<K, S, E>;
  /**
   * Like `run`, but gives a Result whose error is a StateTError, which carries `context`. Over an
   * async base, run options may follow the context, or stand in its place.
   * @example
   * divide.tryRun(0, "input");
   * await load.tryRun(cache, { signal });
   */
  tryRun(
    this: IfFails<K>,
    state: S,
    context?: unknown,
    options?: IfAsync<K, RunOptions | undefined>,
  ): Tried<K, [S, A], E>;
  /** Like `tryRun`, for the value alone: `divide.tryEval(0, "input")`. */
  tryEval(
    this: IfFails<K>,
    state: S,
    context?: unknown,
    options?: IfAsync<K, RunOptions | undefined>,
  ): Tried<K, A, E>;
  /** Like `tryRun`, for the final state alone: `divide.tryExec(0, "input")`. */
  tryExec(
    this: IfFails<K>,
    state: S,
    context?: unknown,
    options?: IfAsync<K, RunOptions | undefined>,
  ): Tried<K, S, E>;
  /** The plain function that an action over id stands for: `next.toState()(5)` is `[6, 5]`. */
  toState(this: IfId<K>): (state: S) => [S, A];

  /** Changes the value: `next.map(String)`. */
  map<B>(f: (value: A) => B): Action<S, B, E, K>;
  /** Goes on with the action that `f` gives: `next.flatMap((n) => State.put(n * 2))`. */
  flatMap<B, F = E, M = never>(
    f: (value: A) => Branches<S, B, F, K, M>,
  ): Action<S, B | ValueOf<M>, E | F | ErrorOf<M>, K>;
  /** Runs this, then `other`, and gives the value of `other`: `literal("(").andThen(list)`. */
  andThen<B, F = E>(other: Bindable<S, B, F, K>): Action<S, B, E | F, K>;
  /** Runs this, then `other`, and joins their values: `next.zipWith(next, (a, b) => a + b)`. */
  zipWith<B, C, F = E>(other: Bindable<S, B, F, K>, f: (a: A, b: B) => C): Action<S, C, E | F, K>;
  /** Runs this for a function, then `other` for its argument: `State.pure(String).ap(next)`. */
  ap<B, C, F = E>(
    this: { readonly "~types"?: { value: (argument: B) => C } },
    other: Bindable<S, B, F, K>,
  ): Action<S, C, E | F, K>;
  /** Runs the action that this one yields: `State.pure(next).flatten()`. */
  flatten<B, F = E>(this: {
    readonly "~types"?: { value: Bindable<S, B, F, K> };
  }): Action<S, B, E | F, K>;

  /** Changes the error: `divide.mapError((message) => message.length)`. */
  mapError<F>(this: IfAnyError<K>, f: (error: E) => F): Action<S, A, F, K>;
  /**
   * On failure, rolls the state back to where this action began, and runs another.
   * @example
   * digit.orElse(letter).orElse((error) => Parser.fail(`${error} here`));
   */
  orElse<B = A, F = E, M = never>(
    this: IfFails<K>,
    other: Bindable<S, B, F, K> | ((error: E) => Branches<S, B, F, K, M>),
  ): Action<S, A | B | ValueOf<M>, F | ErrorOf<M>, K>;
  /**
   * Like `orElse`, for the errors that a type guard picks, which leave the error type.
   * @example
   * buy("tea").orElseIf((error) => error instanceof Missing, () => Shop.pure(null));
   */
  orElseIf<Caught extends E, B = never, F = never, M = never>(
    this: IfFails<K>,
    test: (error: E) => error is Caught,
    other: Bindable<S, B, F, K> | ((error: Caught) => Branches<S, B, F, K, M>),
  ): Action<S, A | B | ValueOf<M>, Unhandled<E, Caught> | F | ErrorOf<M>, K>;
  /** Like `orElse`, for the errors that a wider guard picks: `load.orElseIf(isString, cached)`. */
  orElseIf<Caught, B = never, F = never, M = never>(
    this: IfFails<K>,
    test: (error: E | Caught) => error is Caught,
    other: Bindable<S, B, F, K> | ((error: E & Caught) => Branches<S, B, F, K, M>),
  ): Action<S, A | B | ValueOf<M>, Unhandled<E, Caught> | F | ErrorOf<M>, K>;
  /** Like `orElse`, for the errors that pass `test`: `load.orElseIf((e) => e.late, () => cached)`. */
  orElseIf<B = never, F = never, M = never>(
    this: IfFails<K>,
    test: (error: E) => boolean,
    other: Bindable<S, B, F, K> | ((error: E) => Branches<S, B, F, K, M>),
  ): Action<S, A | B | ValueOf<M>, E | F | ErrorOf<M>, K>;
  /** Like `orElse`, from the state at the failure: `body.recover((thrown) => handler(thrown))`. */
  recover<B = never, F = never, M = never>(
    this: IfFails<K>,
    other: Bindable<S, B, F, K> | ((error: E) => Branches<S, B, F, K, M>),
  ): Action<S, A | B | ValueOf<M>, F | ErrorOf<M>, K>;
  /** Yields a failure as a Result, with the state rolled back: `$(digit.attempt()).ok`. */
  attempt(this: IfFails<K>): Action<S, Result<A, E>, never, K>;
  /** Like `attempt`, keeping the state at the failure: `order.outcome().exec(cart)`. */
  outcome(this: IfFails<K>): Action<S, Result<A, E>, never, K>;
  /** Like `orElse`, for exceptions and rejections: `load.catchThrown(() => App.pure([]))`. */
  catchThrown<B = A, F = E, M = never>(
    this: IfUnwraps<K>,
    handler: (thrown: unknown) => Branches<S, B, F, K, M>,
  ): Action<S, A | B | ValueOf<M>, E | F | ErrorOf<M>, K>;
  /**
   * Runs `cleanup` however this action ends, on the latest state, as `finally` would.
   * @example
   * query.ensuring(release).ensuring(() => socket.close());
   */
  ensuring<F = E, M = never>(
    this: IfUnwraps<K>,
    cleanup: Bindable<S, unknown, F, K> | (() => CleanUp<S, F, K, M>),
  ): Action<S, A, E | F | CleanUpErrors<M>, K>;
  /**
   * Like `ensuring`, with a function that is told how this action ended.
   * @example
   * work.onExit((exit) => query(exit.kind === "success" ? "commit" : "rollback"));
   */
  onExit<F = E, M = never>(
    this: IfUnwraps<K>,
    cleanup: (exit: Exit<A, E>) => CleanUp<S, F, K, M>,
  ): Action<S, A, E | F | CleanUpErrors<M>, K>;
  /** Once started, runs to its end, and a cancellation waits: `yield* open().uninterruptible()`. */
  uninterruptible(this: IfUnwraps<K>): Action<S, A, E, K>;

  /** Fails, and cancels this action, after `ms` milliseconds: `load.timeout(500, () => "slow")`. */
  timeout<const F extends Anything = E>(
    this: IfAsync<K> & IfFails<K>,
    ms: number,
    error: () => F,
    options?: WaitOptions,
  ): Action<S, A, E | F, K>;
  /** On failure, rolls back and tries again: `load.retry({ times: 3, delay: 100 })`. */
  retry(this: IfAsync<K> & IfFails<K>, options: RetryOptions<E>): Action<S, A, E, K>;
}
