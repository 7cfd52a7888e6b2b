import type { Branches, Infer, ValueOf } from "../../runtime/state-t/types/bindable.js";
import type { Async, If, Kind, Unwraps } from "../../runtime/state-t/types/kinds.js";
import type { Signal } from "../../runtime/state-t/types/options.js";
import type { Action } from "../../runtime/state-t/types/action.js";
import type {
  AllowedYield,
  AnyYield,
  Complaint,
  ErrorsYielded,
  IfFit,
  Unfit,
} from "../../runtime/state-t/types/yields.js";
import type { Editable } from "./editable.js";
import { unexpanded } from "../unexpanded.js";

/** What `defineStateT` reads from a family. Matching by shape suits both copies of the types. */
interface FamilyOf<S, E, K, Extra> {
  readonly get: {
    readonly "~types"?: { state: (state: S) => S; error: E; kind: (kind: K) => K };
  };
  readonly "~extra"?: (error: Extra) => void;
}

/** Stays the type of `Promised` unless a block's function returns a promise. */
interface NoPromise {
  readonly noPromise: true;
}

type IfNoPromise<Promised> = [Promised] extends [NoPromise]
  ? unknown
  : "a block over a synchronous base cannot be async";

/** A function that returns `any` makes every parameter `any`, and is no generator. */
type IfYields<Promised, Y, Yes, No> = 0 extends 1 & Promised ? No : IfFit<Y, Yes, No>;

/** tsc cannot collect errors from calls, so in an open family `$` takes no action that fails. */
type ErrorsOfBind<E, Extra> = [Extra] extends [never]
  ? E
  : "bind an action that can fail with yield*";

interface StateAccess<S> {
  /** Gives the current state: `const position = $.get()`. */
  get(): S;
  /** Replaces the state: `$.set($.get() + 1)`. */
  set(state: S): void;
  /** Replaces the state with `f` of it: `$.modify((count) => count + 1)`. */
  modify(f: (state: S) => S): void;
  /**
   * Changes the state by assignment. The build copies each part along the path, so that earlier
   * states stay as they were. Read the state with `$.get()`.
   * @example
   * $.edit.players[who].gold -= price;
   * $.edit.players[who].bag.push(item);
   */
  edit: Editable<S>;
}

/** The `$` of a block over a synchronous base. */
export interface Bind<S, E, K extends Kind> extends StateAccess<S> {
  /** Runs an action and gives its value. A failure ends the block: `const key = $(word)`. */
  <A, M = never>(action: Branches<S, A, E, K, M, never>): A | ValueOf<M>;
}

/** The `$` of a block over an asynchronous base. */
export interface AsyncBind<S, E, K extends Kind> extends StateAccess<S> {
  /** Runs an action and awaits its value. A failure ends the block: `const user = $(load(id))`. */
  <A, M = never>(action: Branches<S, A, E, K, M, never>): Awaited<A | ValueOf<M>>;
  /** Aborts when this part of the run is cancelled: `await fetch(url, { signal: $.signal })`. */
  readonly signal: Signal;
}

/** What `defineStateT` gives over a synchronous base. */
export interface StateTKit<S, E, K extends Kind, Extra> {
  /**
   * Turns a function that uses `$` or `yield*` into one that gives an action. Calling that runs
   * nothing.
   * @example
   * const pair = stateT((separator: string) => [$(word), $(literal(separator)), $(word)]);
   * pair("=").run(input);
   */
  readonly stateT: <
    This,
    Args extends unknown[],
    A,
    Promised = NoPromise,
    Returned = never,
    Y extends AnyYield | Unfit = Unfit,
    Fit extends AllowedYield<S, E | Extra, K> | Unfit = never,
  >(
    this: IfNoPromise<Promised>,
    block: (
      this: This,
      ...args: Args
    ) => IfFit<Y, IfFit<Fit, Generator<Y, Returned, unknown>, Complaint<Y, S, E | Extra, K>>, A> &
      Infer<Fit, Promise<Promised> | Generator<Fit> | AsyncGenerator<Y>>,
  ) => (
    this: This,
    ...args: Args
  ) => Action<
    S,
    IfYields<Promised, Y, Returned, A>,
    E | (IfYields<Promised, Y, ErrorsYielded<Y>, never> & Extra),
    K
  >;
  /** Is to an action what `await` is to a promise: `const key = $(word)`. */
  readonly $: Bind<S, ErrorsOfBind<E, Extra>, K>;
}

/** What `defineStateT` gives over an asynchronous base. */
export interface AsyncStateTKit<S, E, K extends Kind, Extra> {
  /**
   * Turns an `async` function that uses `$` or `yield*` into one that gives an action.
   * @example
   * const load = stateT(async (id: string) => $(remember(await fetchUser(id))));
   * await load("7").run(cache);
   */
  readonly stateT: <
    This,
    Args extends unknown[],
    A,
    Y = never,
    Fit extends AllowedYield<S, E | Extra, K> | Unfit = never,
  >(
    block: (
      this: This,
      ...args: Args
    ) => IfFit<Fit, Promise<A> | AsyncGenerator<Y, A, unknown>, Complaint<Y, S, E | Extra, K>> &
      Infer<Fit, AsyncGenerator<Fit>>,
  ) => (this: This, ...args: Args) => Action<S, A, E | (ErrorsYielded<Y> & Extra), K>;
  /** Runs an action and awaits it, with no `await` written: `const user = $(load(id))`. */
  readonly $: AsyncBind<S, ErrorsOfBind<E, Extra>, K>;
}

/** For `defineStateT`: `defineStateT(Interpreter, { deep: true })`. */
export interface KitOptions {
  /** Lets the kit's blocks recurse as deep as memory allows. Write it as a literal. */
  readonly deep?: boolean;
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
export function defineStateT<S, E, K extends Kind & Unwraps, Extra = never>(
  _family: FamilyOf<S, E, K, Extra>,
  _options?: KitOptions,
): If<K, Async, AsyncStateTKit<S, E, K, Extra>, StateTKit<S, E, K, Extra>> {
  return unexpanded("defineStateT");
}
