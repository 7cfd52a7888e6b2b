import type { Async, Fails, IdKind, If, Kind, Unwraps } from "./kinds.js";

// Where a member does not apply, its type or its `this` is the reason, which the error quotes.
export type IfFails<K, T = unknown> = If<K, Fails, T, "this base cannot fail">;
export type IfAsync<K, T = unknown> = If<K, Async, T, "this base is not asynchronous">;
export type IfUnwraps<K, T = unknown> = If<K, Unwraps, T, "this base has no `unwrap`">;
export type IfId<K> = If<K, IdKind, unknown, "this base is not id">;
export type IfAnyError<K extends Kind> = {
  any: IfFails<K>;
  fixed: "this base has one fixed type of error";
}[K extends unknown ? (unknown extends K["error"] ? "any" : "fixed") : never];

/** As a constraint, it has tsc 5.9 keep the literal that a callback returns. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export type Anything = string | number | boolean | {} | null | undefined | void;
