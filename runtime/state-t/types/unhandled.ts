// Which errors a type guard leaves. Types only.

// tsc compares classes by shape, and one class often has the shape of an unrelated other. So a
// member of the union takes away only itself, unless a literal tag proves what belongs with it.
type IsSame<X, Y> =
  (<T>() => T extends X | Y ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : never;
type IsMember<X, Union> = Union extends unknown ? IsSame<X, Union> : never;
type Outside<X, Union> = X extends unknown
  ? [IsMember<X, Union>] extends [never]
    ? X
    : never
  : never;

type IsLiteral<T> = T extends string ? (string extends T ? never : true) : never;
type Tagged<X> = X extends unknown
  ? true extends { [Key in keyof X]-?: IsLiteral<X[Key]> }[keyof X]
    ? X
    : never
  : never;

/**
 * The errors that a type guard for `Caught` leaves in `E`.
 * @example
 * type Left = Unhandled<Missing | Declined, Missing>; // Declined
 */
export type Unhandled<E, Caught> = Exclude<Outside<E, Caught>, Outside<Caught, E> | Tagged<Caught>>;
