import { debugging } from "../debugging.js";

/**
 * A box through which a Mutator can change a primitive.
 * @example
 * const count: Ref<number> = ref(5);
 */
export interface Ref<T> {
  value: T;
}

/** A constructor that gives another object lets its subclass put a private field on that. */
function refMark(): new (ref: object) => object {
  class Given {
    constructor(ref: object) {
      return ref;
    }
  }
  return (debugging.RefMark ??= class extends Given {
    readonly #isRef = true;
    static isOn = (value: object): boolean => #isRef in value && value.#isRef;
  });
}

const RefMark = /*#__PURE__*/ refMark();

/** Boxes a primitive so that a Mutator can change it: `ref(5)` is `{ value: 5 }`. */
export function ref<T>(value: T): Ref<T> {
  return new RefMark({ value }) as Ref<T>;
}
