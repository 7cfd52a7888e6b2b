/// <reference lib="es2018.asyncgenerator" preserve="true" />
import type { Change, Look } from "../../functions/types.js";
import type { Result } from "../../result.js";
import type { Action } from "./action.js";
import type {
  Bindable,
  Branches,
  CleanUp,
  CleanUpErrors,
  ErrorOf,
  Infer,
  ValueOf,
} from "./bindable.js";
import type { Anything, IfAsync, IfFails, IfUnwraps } from "./conditions.js";
import type { Exit } from "./exit.js";
import type { Async, Fails, IdKind, If, Kind, Wrapped } from "./kinds.js";
import type { AllOptions, Signal, WaitOptions } from "./options.js";
import type {
  AllowedYield,
  Complaint,
  ErrorsYielded,
  GeneratorOver,
  IfFit,
  Unfit,
} from "./yields.js";

interface HasGet {
  readonly get: unknown;
}

interface Typed<S, K> {
  readonly "~types"?: { state: (state: never) => S; kind: (kind: never) => K };
}

/**
 * An action of a family, for annotations. It has the family's errors, unless `E` names others.
 * @example
 * const value: ActionOf<typeof Parser, Json> = Parser.defer(() => list.orElse(atom));
 */
export type ActionOf<F extends HasGet, A, E = ErrorOf<F["get"]>> =
  F["get"] extends Typed<infer S, infer K extends Kind> ? Action<S, A, E, K> : never;

/**
 * The return type of a `yield*` block, which one that calls itself must state.
 * @example
 * const count = stateT(function* (n: number): BlockOf<typeof Parser, number, Late> { ... });
 */
export type BlockOf<F extends HasGet, A, E = ErrorOf<F["get"]>> =
  F["get"] extends Typed<infer S, infer K extends Kind>
    ? GeneratorOver<K, AllowedYield<S, E, K>, A>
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

type Values<Actions> = {
  -readonly [I in keyof Actions]: ValueOf<Actions[I]>;
};

type ItemOf<Items> = Items extends Iterable<infer Item> ? Item : never;

/** The part of `S` that `Path` leads to. */
export type PartAt<S, Path> = Path extends readonly [infer Key extends keyof S, ...infer Rest]
  ? PartAt<S[Key], Rest>
  : S;

/** `Path` if it leads somewhere in `S`, or else the keys that would. */
export type PathIn<S, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? [Key] extends [keyof S]
    ? readonly [Key, ...PathIn<S[Key], Rest>]
    : readonly [keyof S, ...Rest]
  : readonly [];

type Literal = "" | 0 | true | { [key: string]: Literal } | [Literal] | Literal[];

/**
 * Always `never` in the end. While `T` is being inferred it is {@link Literal}, which keeps tsc
 * from widening the result of `() => "red"` to a string before it knows what is wanted.
 */
type KeepLiterals<T> = { hint: Literal }[T extends { "~never": never } ? "hint" : never];

/**
 * The makers of actions for one type of state and one base. Every action has the errors `E`, and
 * may add any of `Extra`: none by default, and all in an {@link OpenFamily}.
 * @example
 * const Parser = StateT.result<Input, ParseError>();
 */
export interface Family<S, E = never, K extends Kind = IdKind, in Extra = never> {
  /** For the type checker only; never present. */
  readonly "~extra"?: (error: Extra) => void;

  /** Yields a value and leaves the state alone: `State.pure(1).run(5)` is `[5, 1]`. */
  pure<A = void>(this: void, value: A): Action<S, A, E, K>;
  pure(this: void): Action<S, void, E, K>;
  /** Makes an action from a function of the state: `State.from((s) => [s + 1, s])`. */
  from<A, F = never>(
    this: void,
    f: (state: S) => Wrapped<K, readonly [S, A], E | (F & Extra)>,
  ): Action<S, A, E | (F & Extra), K>;
  /** Yields the state: `State.get.run(42)` is `[42, 42]`. */
  readonly get: Action<S, S, E, K>;
  /** Yields something read from the state: `State.gets((s) => s.length)`. */
  gets<A>(this: void, f: (state: S) => A): Action<S, A, E, K>;
  /** Replaces the state and yields the previous one: `State.put(100).run(42)` is `[100, 42]`. */
  put(this: void, state: S): Action<S, S, E, K>;
  /** Replaces the state with `f` of it: `State.modify((s) => s * 2)`. */
  modify(this: void, f: (state: S) => S): Action<S, void, E, K>;
  /** Makes an action from a value of the base: `Parser.lift(ok(1))`. asyncResult takes a Result too. */
  lift<A, F = never>(
    this: void,
    wrapped:
      Wrapped<K, A, E | (F & Extra)> | If<K, Async & Fails, Result<A, E | (F & Extra)>, never>,
  ): Action<S, A, E | (F & Extra), K>;
  /** Fails: `return $(Parser.fail("expected a digit"))`. */
  readonly fail: IfFails<
    K,
    [Extra] extends [never]
      ? (error: E) => Action<S, never, E, K>
      : <const F extends Extra>(error: F) => Action<S, never, E | F, K>
  >;
  /** Runs an action over id, or what its `toState` gives, over this base: `Parser.fromState(next)`. */
  fromState<A>(
    this: void,
    action: Action<S, A> | ((state: S) => readonly [S, A]),
  ): Action<S, A, E, K>;
  /** Builds the action anew on each run, which allows recursion: `Parser.defer(() => list)`. */
  defer<A, F = never, M = never>(
    this: void,
    make: () => Branches<S, A, E | (F & Extra), K, M, Extra>,
  ): Action<S, A | ValueOf<M>, E | ((F | ErrorOf<M>) & Extra), K>;
  /**
   * A `yield*` block that needs no build step, and recurses to any depth.
   * @example
   * const pair = State.gen(function* () { return [yield* next, yield* next]; });
   */
  readonly gen: IfUnwraps<
    K,
    <
      This,
      Args extends unknown[],
      A,
      Y = never,
      Fit extends AllowedYield<S, E | Extra, K> | Unfit = never,
    >(
      block: (
        this: This,
        ...args: Args
      ) => IfFit<
        Fit,
        Generator<Y, A, unknown> | GeneratorOver<K, Y, A>,
        Complaint<Y, S, E | Extra, K>
      > &
        Infer<Fit, Generator<Fit> | AsyncGenerator<Fit>>,
    ) => (this: This, ...args: Args) => Action<S, A, E | (ErrorsYielded<Y> & Extra), K>
  >;
  /** Runs an action for each item, in order: `State.traverse(names, register)`. */
  traverse<T, A, F = never, M = never>(
    this: void,
    items: Iterable<T>,
    f: (item: T, index: number) => Branches<S, A, E | (F & Extra), K, M, Extra>,
  ): Action<S, (A | ValueOf<M>)[], E | ((F | ErrorOf<M>) & Extra), K>;
  /** Runs actions in order and collects their values: `State.sequence([next, next])`. */
  sequence<const Actions extends readonly Bindable<S, unknown, E | Extra, K>[]>(
    this: void,
    actions: Actions,
  ): Action<S, Values<Actions>, E | (ErrorOf<Actions[number]> & Extra), K>;
  sequence<A, F = never>(
    this: void,
    actions: Iterable<Bindable<S, A, E | (F & Extra), K>>,
  ): Action<S, A[], E | (F & Extra), K>;
  /**
   * Loops until a turn is done, in bounded stack over any base.
   * @example
   * State.tailRec(0, (sum) => next.map((n) => ({ done: n === 9, value: sum + n })));
   */
  tailRec<Seed, T extends Turn<NoInfer<Seed>, unknown>, F = never>(
    this: void,
    seed: Seed,
    f: (seed: Seed) => Bindable<S, T, E | (F & Extra), K>,
  ): Action<S, Exclude<T, { done: false }>["value"], E | (F & Extra), K>;
  /** Runs an action on one part of the state: `App.zoom("nextId", next)`. */
  zoom<Key extends keyof S, A, F = never>(
    this: void,
    key: Key,
    action: Bindable<NoInfer<S[Key]>, A, E | (F & Extra), K>,
  ): Action<S, A, E | (F & Extra), K>;
  /** Runs an action on a part within a part: `Game.zoom(["town", "bank", "gold"], next)`. */
  zoom<const Path extends readonly [PropertyKey, ...PropertyKey[]], A, F = never>(
    this: void,
    path: Path & NoInfer<PathIn<S, Path>>,
    action: Bindable<NoInfer<PartAt<S, Path>>, A, E | (F & Extra), K>,
  ): Action<S, A, E | (F & Extra), K>;
  /** Runs an action on the part that a lens reads and replaces: `Pair.zoom(first, next)`. */
  zoom<T, A, F = never>(
    this: void,
    lens: Lens<S, T>,
    action: Bindable<T, A, E | (F & Extra), K>,
  ): Action<S, A, E | (F & Extra), K>;
  /**
   * Runs an action with one part of the state changed, and puts that part back however it ends.
   * @example
   * Check.local("scope", (scope) => [...scope, name], infer(body));
   */
  local<Key extends keyof S, A, F = never>(
    this: void,
    key: Key,
    change: (part: S[Key]) => S[Key] | KeepLiterals<Key>,
    action: Bindable<S, A, E | (F & Extra), K>,
  ): Action<S, A, E | (F & Extra), K>;
  /** The same, for a part within a part: `Page.local(["style", "indent"], (n) => n + 1, list)`. */
  local<const Path extends readonly [PropertyKey, ...PropertyKey[]], A, F = never>(
    this: void,
    path: Path & NoInfer<PathIn<S, Path>>,
    change: (part: NoInfer<PartAt<S, Path>>) => NoInfer<PartAt<S, Path>> | KeepLiterals<Path>,
    action: Bindable<S, A, E | (F & Extra), K>,
  ): Action<S, A, E | (F & Extra), K>;
  /** The same, for the part that a lens reads and replaces: `Pair.local(first, (n) => n + 1, show)`. */
  local<T, A, F = never>(
    this: void,
    lens: Lens<S, T>,
    change: (part: NoInfer<T>) => NoInfer<T> | KeepLiterals<T>,
    action: Bindable<S, A, E | (F & Extra), K>,
  ): Action<S, A, E | (F & Extra), K>;
  /**
   * Acquires a resource, uses it, and releases it exactly once however the use ends. Acquiring and
   * releasing cannot be cancelled.
   * @example
   * Shop.bracket(connect(), (connection) => order(connection), (connection) => connection.end());
   */
  readonly bracket: IfUnwraps<
    K,
    <R, A, F = never, G = never, H = never, M = never, N = never>(
      acquire: Bindable<S, R, E | (F & Extra), K>,
      use: (resource: R) => Branches<S, A, E | (G & Extra), K, M, Extra>,
      release: (
        resource: R,
        exit: Exit<A | ValueOf<M>, E | ((G | ErrorOf<M>) & Extra)>,
      ) => CleanUp<S, E | (H & Extra), K, N, Extra>,
    ) => Action<S, A | ValueOf<M>, E | ((F | G | H | ErrorOf<M>) & Extra) | CleanUpErrors<N>, K>
  >;
  /** Lets a Mutator change a copy of the state: `App.mutate(addTax, structuredClone)`. */
  mutate(this: void, mutator: Change<S>, copy: (state: S) => S): Action<S, void, E, K>;
  /** Shows the state to a Consumer: `App.inspect(audit)`. */
  inspect(this: void, consumer: Look<S>): Action<S, void, E, K>;
  /** Yields a Supplier's next value, drawn on each run: `App.supply(ids)`. */
  supply<A>(this: void, supplier: () => A): Action<S, A, E, K>;

  /**
   * Calls `start` on each run. With `toError`, a rejection becomes a failure.
   * @example
   * Shop.fromPromise((signal) => fetch(url, { signal }), (cause) => new Offline(cause));
   */
  readonly fromPromise: IfAsync<
    K,
    <A, const F extends Anything = never>(
      start: (signal: Signal) => PromiseLike<A>,
      toError?: IfFails<K, (thrown: unknown) => E | (F & Extra)>,
    ) => Action<S, A, E | (F & Extra), K>
  >;
  /**
   * Runs `use` inside a library's callback, which rejects unless `use` succeeds. With `toError`, a
   * rejection of the library's own becomes a failure.
   * @example
   * Shop.within((callback) => db.transaction(callback), (tx: Transaction) => place(tx));
   */
  readonly within: IfAsync<
    K,
    <R, A, F = never, M = never, const G extends Anything = never>(
      open: (callback: (resource: R) => Promise<unknown>) => PromiseLike<unknown>,
      use: (resource: R) => Branches<S, A, E | (F & Extra), K, M, Extra>,
      toError?: IfFails<K, (thrown: unknown) => E | (G & Extra)>,
    ) => Action<S, A | ValueOf<M>, E | ((F | G | ErrorOf<M>) & Extra), K>
  >;
  /** Yields a signal that aborts when this part of the run is cancelled: `yield* Shop.signal`. */
  readonly signal: IfAsync<K, Action<S, Signal, E, K>>;
  /** Waits for `ms` milliseconds, unless it is cancelled first: `yield* Shop.sleep(100)`. */
  readonly sleep: IfAsync<K, (ms: number) => Action<S, void, E, K>>;
  /**
   * Runs actions at once, each from the current state. The first failure cancels the others.
   * @example
   * const [price, stock] = yield* Shop.all([priceOf(sku), stockOf(sku)]);
   * const { user, cart } = yield* Shop.all({ user: userOf(id), cart: cartOf(id) });
   */
  readonly all: IfAsync<
    K,
    {
      <const Actions extends readonly Bindable<S, unknown, E | Extra, K>[]>(
        actions: Actions,
        options?: AllOptions<S>,
      ): Action<S, Values<Actions>, E | (ErrorOf<Actions[number]> & Extra), K>;
      <A, F = never>(
        actions: Iterable<Bindable<S, A, E | (F & Extra), K>>,
        options?: AllOptions<S>,
      ): Action<S, A[], E | (F & Extra), K>;
      <Actions extends { readonly [Key in keyof Actions]: Bindable<S, unknown, E | Extra, K> }>(
        actions: Actions & object,
        options?: AllOptions<S>,
      ): Action<S, Values<Actions>, E | (ErrorOf<Actions[keyof Actions]> & Extra), K>;
    }
  >;
  /** Gives the result of whichever action ends first, and cancels the others: `Shop.race([near, far])`. */
  readonly race: IfAsync<
    K,
    <const Actions extends Iterable<Bindable<S, unknown, E | Extra, K>>>(
      actions: Actions,
      options?: WaitOptions,
    ) => Action<S, ValueOf<ItemOf<Actions>>, E | (ErrorOf<ItemOf<Actions>> & Extra), K>
  >;
}

/**
 * A family with no error type of its own: each action has just the errors that it can fail with.
 * @example
 * const Shop: OpenFamily<Cart, AsyncResultKind> = StateT.asyncResult<Cart>();
 */
export type OpenFamily<S, K extends Kind> = Family<S, never, K, unknown>;
