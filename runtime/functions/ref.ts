import type { Ref } from "./types.js";

/** Boxes a primitive so that a Mutator can change it: `ref(5)` is `{ value: 5 }`. */
export function ref<T>(value: T): Ref<T> {
  return { value };
}
