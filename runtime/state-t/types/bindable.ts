// What may be bound or combined where, and how its value and error are read back. Types only.
import type {
  Async,
  AsyncResultKind,
  IdKind,
  If,
  Kind,
  OptionKind,
  PromiseKind,
  ResultKind,
} from "./kinds.js";

type BuiltIn = IdKind | OptionKind | ResultKind | PromiseKind | AsyncResultKind;

/**
 * A built-in base goes by its name, which keeps errors short. Any other fits only itself. They are
 * spelled out, as `K["name"]` sends tsc 5.9 into a loop where `K` is a type parameter.
 */
export type NameOf<K> = K extends IdKind
  ? "id"
  : K extends OptionKind
    ? "option"
    : K extends ResultKind
      ? "result"
      : K extends PromiseKind
        ? "promise"
        : K extends AsyncResultKind
          ? "asyncResult"
          : (kind: K) => K;

type SmallerThan<K> = K extends AsyncResultKind
  ? "id" | "result" | "promise"
  : K extends BuiltIn
    ? "id"
    : never;

/** The names of the bases whose actions fit where `K` is expected. */
export type NamesWithin<K> = NameOf<K> | SmallerThan<K>;

/**
 * What can be bound or combined where an `Action<S, A, E, K>` is expected: such an action, or one
 * over a smaller base.
 * @example
 * const twice = <A>(step: Bindable<Cart, A, Missing, AsyncResultKind>) => Shop.all([step, step]);
 */
export interface Bindable<S, A, E = never, K extends Kind = IdKind> {
  /**
   * For the type checker only; never present. Each thing that can be wrong is a plain property, so
   * that a type error names it. The state is there twice, as it must be neither wider nor narrower.
   */
  readonly "~action": {
    readonly base: NamesWithin<K>;
    readonly state: S;
    readonly takesState: (state: S) => void;
    readonly error: E;
    readonly value: A;
  };
}

interface SomeAction {
  readonly "~action": { readonly error: unknown; readonly value: unknown };
}

/** The value of an action: `ValueOf<ReturnType<typeof buy>>`. */
export type ValueOf<M> = M extends SomeAction ? M["~action"]["value"] : never;

/** The errors of an action: `ErrorOf<ReturnType<typeof buy>>`. */
export type ErrorOf<M> = M extends SomeAction ? M["~action"]["error"] : never;

/** Always `unknown`, but tsc infers `From`'s parameters from whatever stands in its place. */
export type Infer<M, From = M> = [M] extends [unknown] ? unknown : From;

/**
 * An action, or a choice `M` between several, whose errors are within `E` or `Extra`. From
 * `c ? a : b`, tsc infers `A` and `E` from one branch only, and `M` brings in the others.
 */
export type Branches<S, A, E, K extends Kind, M, Extra = unknown> = Bindable<
  S,
  A | ValueOf<M>,
  E | (ErrorOf<M> & Extra),
  K
> &
  Infer<M>;

/**
 * What a clean-up function gives: an action, nothing, or a promise of either. `M` is whatever it
 * gives, so that the errors of every branch and of a promised action are counted.
 */
export type CleanUp<S, E, K extends Kind, M, Extra = unknown> =
  | (Bindable<S, unknown, E | (ErrorOf<M> & Extra), K> & Infer<M>)
  | void
  | If<K, Async, PromiseLike<M>, never>;

/** The errors of what a clean-up function gives. Libraries' `Promise<any>` is taken for no action. */
export type CleanUpErrors<M> = [M] extends [{ "~any": never }] ? never : ErrorOf<M>;
