import { refuse, unexpected } from "../checks.js";
import type { PartLens } from "./node.js";

type Whole = Record<PropertyKey, unknown>;

/** The lens that `zoom` was given, or one for the key that it was given. */
export function toLens(part: PartLens | PropertyKey | undefined): PartLens {
  if (typeof part === "object" || typeof part === "function" || part === undefined) {
    if (typeof part?.get !== "function" || typeof part.set !== "function") {
      unexpected("zoom", "a key or { get, set }", part);
    }
    return part;
  }
  return {
    get(whole: Whole) {
      if (Object(whole) !== whole) unexpected("zoom", "an object as the state", whole);
      return whole[part];
    },
    set(whole: Whole, value) {
      if (Object.is(whole[part], value)) return whole;
      if (Array.isArray(whole)) return Object.assign([...whole], { [part]: value });
      // A copy of an instance would lose its methods or its private fields.
      const prototype = Object.getPrototypeOf(whole) as object | null;
      if (prototype && Object.getPrototypeOf(prototype)) {
        refuse("zoom", "the state is a class instance; use { get, set }");
      }
      const copy = { ...whole, [part]: value };
      return prototype ? copy : (Object.setPrototypeOf(copy, null) as Whole);
    },
  };
}
