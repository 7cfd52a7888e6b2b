/**
 * A box through which a Mutator can change a primitive.
 * @example
 * const count: Ref<number> = ref(5);
 */
export interface Ref<T> {
  value: T;
}

/** Boxes a primitive so that a Mutator can change it: `ref(5)` is `{ value: 5 }`. */
export function ref<T>(value: T): Ref<T> {
  return { value };
}
