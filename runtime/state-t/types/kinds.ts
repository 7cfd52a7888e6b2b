import type { Option, Result } from "../../result.js";

/**
 * Names a base monad to the type checker. Extend it, and write `type` in terms of `this["value"]`
 * and, if the base carries any type of error, `this["error"]`.
 * @example
 * interface ListKind extends Kind { readonly type: this["value"][] }
 */
export interface Kind {
  readonly value: unknown;
  readonly error: unknown;
  readonly type: unknown;
}

/** The base value that holds an `A`: `Wrapped<OptionKind, number>` is `Option<number>`. */
export type Wrapped<K extends Kind, A, E = never> = (K & {
  readonly value: A;
  readonly error: E;
})["type"];

/** Marks a base that gives at most one value, as blocks need: `K extends Kind & Unwraps`. */
export interface Unwraps {
  readonly unwraps: true;
}

/** Marks a base that can fail: `K extends Kind & Fails`. `over` adds it for a {@link FailingBase}. */
export interface Fails extends Unwraps {
  readonly fails: true;
}

/** Marks a base whose blocks are `async` functions: `K extends Kind & Async`. */
export interface Async extends Unwraps {
  readonly async: true;
}

/** Fits every base whose blocks are not `async`: `K extends Kind & Sync`. */
export interface Sync extends Unwraps {
  readonly async?: false;
}

/** The base of `StateT.id`, as in `Action<S, A, never, IdKind>`. */
export interface IdKind extends Kind, Unwraps {
  readonly name: "id";
  readonly type: this["value"];
}

/** The base of `StateT.option`, as in `Action<S, A, void, OptionKind>`. */
export interface OptionKind extends Kind, Fails {
  readonly name: "option";
  readonly error: void;
  readonly type: Option<this["value"]>;
}

/** The base of `StateT.result`, as in `Action<S, A, E, ResultKind>`. */
export interface ResultKind extends Kind, Fails {
  readonly name: "result";
  readonly type: Result<this["value"], this["error"]>;
}

/** The base of `StateT.promise`, as in `Action<S, A, never, PromiseKind>`. */
export interface PromiseKind extends Kind, Async {
  readonly name: "promise";
  readonly type: Promise<this["value"]>;
}

/** The base of `StateT.asyncResult`, as in `Action<S, A, E, AsyncResultKind>`. */
export interface AsyncResultKind extends Kind, Fails, Async {
  readonly name: "asyncResult";
  readonly type: Promise<Result<this["value"], this["error"]>>;
}

/**
 * `Yes` if the base has the mark, or else `No`. For a `K` that is a type parameter a conditional
 * type would stay undecided, whereas an index is decided by `K`'s constraint.
 */
export type If<K, Mark, Yes, No> = { yes: Yes; no: No }[K extends Mark ? "yes" : "no"];

/** `E`, unless the kind fixes its error type: `ErrorIn<OptionKind, string>` is `void`. */
export type ErrorIn<K extends Kind, E> = unknown extends K["error"] ? E : K["error"];

/**
 * Any monad, for `StateT.over`.
 * @example
 * const list: Base<ListKind> = { of: (a) => [a], flatMap: (items, f) => items.flatMap(f) };
 */
export interface Base<K extends Kind> {
  /** Shown in errors. */
  readonly name?: string;
  of<A>(value: A): Wrapped<K, A>;
  flatMap<A, B>(wrapped: Wrapped<K, A>, f: (value: A) => Wrapped<K, B>): Wrapped<K, B>;
}

/**
 * A synchronous monad that holds one value or one error. Blocks and `orElse` work over it.
 * @example
 * const either: FailingBase<EitherKind> = {
 *   of: right,
 *   fail: left,
 *   unwrap: (m) => (isRight(m) ? ok(m.right) : err(m.left)),
 * };
 */
export interface FailingBase<K extends Kind> {
  /** Shown in errors. */
  readonly name?: string;
  of<A>(value: A): Wrapped<K, A, K["error"]>;
  fail<E>(error: ErrorIn<K, E>): Wrapped<K, unknown, ErrorIn<K, E>>;
  unwrap<A, E>(wrapped: Wrapped<K, A, ErrorIn<K, E>>): Result<A, ErrorIn<K, E>>;
}
