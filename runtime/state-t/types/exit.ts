/**
 * How an action ended, as `onExit` and `bracket` tell their clean-up.
 * @example
 * work.onExit((exit) => query(exit.kind === "success" ? "commit" : "rollback"));
 */
export type Exit<A, E> =
  | { readonly kind: "success"; readonly value: A }
  | { readonly kind: "failure"; readonly error: E }
  | { readonly kind: "exception"; readonly thrown: unknown }
  | { readonly kind: "cancelled"; readonly reason: unknown };
