// The shapes of the bare functions that the callables accept.

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** Changes its argument before it returns. Its result is ignored, but may not be a promise. */
export type Change<T> = (value: T) => void | Primitive | (object & { then?: never });

/** Looks at its argument. */
export type Look<T> = (value: View<T>) => void;

export type Test<T> = (value: T) => boolean;

/** One level read-only, except that a class with private members would stop being itself. */
export type View<T> = T extends object
  ? Readonly<T> extends T | readonly unknown[]
    ? Readonly<T>
    : T
  : T;

/** A bare function, taken on trust, or a value that is marked as keeping no state. */
export type Stateless<F> = F & { readonly stateless?: true };

export type Stateful<F> = F & { readonly stateless: boolean };
