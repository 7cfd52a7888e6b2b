import type { Async, Kind, Unwraps } from "../../runtime/state-t/kinds.js";
import type { Action } from "../../runtime/state-t/types.js";
import { unexpanded } from "../unexpanded.js";

/** What `defineStateT` reads from a family. Matching by shape suits both copies of the types. */
interface FamilyOf<S, E, K> {
  readonly get: {
    readonly "~types"?: { state: (state: S) => S; error: E; kind: (kind: K) => K };
  };
}

type Bound<K, A> = K extends Async ? Awaited<A> : A;
type ValueOf<M> = M extends { readonly "~types"?: { value: infer A } } ? A : never;

/** Stays the type of `Promised` unless a block's function returns a promise. */
interface NoPromise {
  readonly noPromise: true;
}

type IfNoPromise<Promised> = [Promised] extends [NoPromise]
  ? unknown
  : "a block over a synchronous base cannot be async";

/** The `$` of a monadic block. */
export interface Bind<S, E, K extends Kind> {
  /** Runs an action and gives its value. A failure ends the block: `const key = $(word)`. */
  <A>(action: Action<S, A, E, K>): Bound<K, A>;
  /** Runs one of several actions: `$(quoted ? text : number)`. */
  <M extends Action<S, unknown, E, K>>(action: M): Bound<K, ValueOf<M>>;
  /** Gives the current state: `const position = $.get()`. */
  get(): S;
  /** Replaces the state: `$.set($.get() + 1)`. */
  set(state: S): void;
}

/** What `defineStateT` gives over a synchronous base. */
export interface StateTKit<S, E, K extends Kind> {
  /**
   * Turns a function that uses `$` into one that gives an action. Calling that runs nothing.
   * @example
   * const pair = stateT((separator: string) => [$(word), $(literal(separator)), $(word)]);
   * pair("=").run(input);
   */
  readonly stateT: <This, Args extends unknown[], A, Promised = NoPromise>(
    this: IfNoPromise<Promised>,
    block: (this: This, ...args: Args) => A | Promise<Promised>,
  ) => (this: This, ...args: Args) => Action<S, A, E, K>;
  /** Is to an action what `await` is to a promise: `const key = $(word)`. */
  readonly $: Bind<S, E, K>;
}

/** What `defineStateT` gives over an asynchronous base. */
export interface AsyncStateTKit<S, E, K extends Kind> {
  /**
   * Turns an `async` function that uses `$` into one that gives an action.
   * @example
   * const load = stateT(async (id: string) => $(remember(await fetchUser(id))));
   * await load("7").run(cache);
   */
  readonly stateT: <This, Args extends unknown[], A>(
    block: (this: This, ...args: Args) => Promise<A>,
  ) => (this: This, ...args: Args) => Action<S, A, E, K>;
  /** Runs an action and awaits it, with no `await` written: `const user = $(load(id))`. */
  readonly $: Bind<S, E, K>;
}

/**
 * Gives do-notation for one family of actions. Destructure the result with `const`, in each file.
 * @example
 * const Counter = StateT.id<number>();
 * const { stateT, $ } = defineStateT(Counter);
 * const next = stateT(() => {
 *   const id = $.get();
 *   $.set(id + 1);
 *   return id;
 * });
 * next().run(5); // [6, 5]
 */
export function defineStateT<S, E, K extends Kind & Unwraps>(
  _family: FamilyOf<S, E, K>,
): K extends Async ? AsyncStateTKit<S, E, K> : StateTKit<S, E, K> {
  return unexpanded("defineStateT");
}
