/** A value or nothing: `if (option.some) use(option.value)`. */
export type Option<A> = { readonly some: true; readonly value: A } | { readonly some: false };

/** A value or an error: `result.ok ? result.value : result.error`. */
export type Result<A, E> =
  { readonly ok: true; readonly value: A } | { readonly ok: false; readonly error: E };

/** An Option that holds a value: `some(1)` is `{ some: true, value: 1 }`. */
export function some<A>(value: A): Option<A> {
  return { some: true, value };
}

/** The empty Option: `none` is `{ some: false }`. */
export const none: Option<never> = /*#__PURE__*/ Object.freeze({ some: false });

/** A success: `ok(1)` is `{ ok: true, value: 1 }`. */
export function ok<A>(value: A): Result<A, never> {
  return { ok: true, value };
}

/** A failure: `err("no")` is `{ ok: false, error: "no" }`. */
export function err<E>(error: E): Result<never, E> {
  return { ok: false, error };
}
