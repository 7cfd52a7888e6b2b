import { expectFunction, refuse, unexpected } from "../checks.js";
import type { PartLens } from "./node.js";

type Whole = Record<PropertyKey, unknown>;

/** The lens that `zoom` was given, or one for the key that it was given. */
export function toLens(part: unknown): PartLens {
  if (!["string", "number", "symbol"].includes(typeof part)) {
    const lens = Object(part) as PartLens;
    expectFunction("zoom's lens.get", lens.get);
    expectFunction("zoom's lens.set", lens.set);
    return lens;
  }
  const key = part as PropertyKey;
  return {
    get(whole: Whole) {
      if (Object(whole) !== whole) unexpected("zoom", "the state to be an object", whole);
      return whole[key];
    },
    set(whole: Whole, value) {
      if (Object.is(whole[key], value)) return whole;
      if (Array.isArray(whole)) return Object.assign([...whole], { [key]: value });
      // A copy of an instance would lose its methods or its private fields.
      const prototype: unknown = Object.getPrototypeOf(whole);
      if (prototype && Object.getPrototypeOf(prototype)) {
        refuse("zoom", "a key cannot copy an instance of a class; pass a lens");
      }
      const copy = { ...whole, [key]: value };
      return prototype ? copy : (Object.setPrototypeOf(copy, null) as Whole);
    },
  };
}
