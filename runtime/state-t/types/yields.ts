// How the type checker learns of each `yield*` in a block, and checks it. Types only.
import type { NameOf, NamesWithin } from "./bindable.js";
import type { Async, If, Kind } from "./kinds.js";

interface Exactly<E> {
  readonly error: (error: E) => E;
}

/**
 * What `yield* action` tells the type checker.
 * @example
 * declare function lookUp(sku: string): Generator<Yield<Cart, Missing, ResultKind>, Item>;
 */
export type Yield<S, E, K> = {
  readonly "~yield": {
    readonly base: NameOf<K>;
    readonly state: S;
    readonly takesState: (state: S) => void;
    readonly error: E;
  };
} & {
  // tsc drops subtypes from the union that a generator yields. Through `any`, this is assignable
  // for every error but a subtype for none, so a subclass stays beside its parent. It is in an
  // intersection because tsc would compare an interface by its type arguments alone.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly "~exact": Exactly<E> | Exactly<any> | Exactly<never>;
};

/** Every `yield*` that a block of this state, error and base may hold. */
export interface AllowedYield<S, E, K> {
  readonly "~yield": {
    readonly base: NamesWithin<K>;
    readonly state: S;
    readonly takesState: (state: S) => void;
    readonly error: E;
  };
}

/** Any `yield*` of an action. */
export interface AnyYield {
  readonly "~yield": { readonly base: unknown; readonly state: unknown; readonly error: unknown };
}

/**
 * Joins the constraint of a type parameter. Where what tsc infers breaks a constraint, it takes
 * the constraint itself, and this then shows. Unlike `extends`, that works in generic code.
 */
export interface Unfit {
  readonly unfit: true;
}

/** `Yes` if `Y` was inferred within its constraint, or else `No`. */
export type IfFit<Y, Yes, No> = [Y] extends [AnyYield] ? Yes : No;

type Part<Y, Key extends keyof AnyYield["~yield"]> = Y extends AnyYield ? Y["~yield"][Key] : never;
type OfOtherState<Y, S> = Exclude<
  Y,
  { readonly "~yield": Pick<AllowedYield<S, never, never>["~yield"], "state" | "takesState"> }
>;

/** The errors of a block's `yield*`s. */
export type ErrorsYielded<Y> = Part<Y, "error">;

/** Stands in a type error for the generator that was expected, to say what is wrong with `Y`. */
export type Complaint<Y, S, E, K> = [Y] extends [AnyYield]
  ? [Part<Y, "base">] extends [NamesWithin<K>]
    ? [OfOtherState<Y, S>] extends [never]
      ? { "yield* has the wrong error": Exclude<Part<Y, "error">, E>; expected: E }
      : { "yield* has the wrong state": Part<OfOtherState<Y, S>, "state">; expected: S }
    : { "yield* has the wrong base": Exclude<Part<Y, "base">, NamesWithin<K>>; expected: NameOf<K> }
  : "write yield* before an action, and never a bare yield";

/** The generator that a block over `K` is. */
export type GeneratorOver<K extends Kind, Y, A> = If<
  K,
  Async,
  AsyncGenerator<Y, A, unknown>,
  Generator<Y, A, unknown>
>;
