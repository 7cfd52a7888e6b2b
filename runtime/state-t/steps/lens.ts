// How `zoom` reads and replaces one part of a state.
import { refuse, unexpected } from "../../checks.js";
import type { Lens } from "../types/family.js";

type Whole = Record<PropertyKey, unknown>;

/** One level of a `zoom`. */
export type Part = PropertyKey | Lens<unknown, unknown>;

const isKey = (part: unknown): part is PropertyKey =>
  typeof part === "string" || typeof part === "number" || typeof part === "symbol";

/** The levels that `zoom` was given, outermost first. */
export function partsOf(given: unknown): Part[] {
  const lens = given as Partial<Lens<unknown, unknown>> | undefined;
  if (isKey(given) || (typeof lens?.get === "function" && typeof lens.set === "function")) {
    return [given as Part];
  }
  if (Array.isArray(given) && given.length > 0 && [...given].every(isKey)) return given;
  unexpected("zoom", "a key or { get, set }, or an array of keys", given);
}

export function getPart(whole: unknown, part: Part): unknown {
  if (!isKey(part)) return part.get(whole);
  if (Object(whole) !== whole) unexpected("zoom", "an object as the state", whole);
  return (whole as Whole)[part];
}

/** Enough for a path, or for zooms within zooms. */
const COPIES_KEPT = 4;

/** `copies` holds recent results, which are known to be plain: looking takes longer than copying. */
export function setPart(whole: unknown, part: Part, value: unknown, copies: unknown[]): unknown {
  if (!isKey(part)) return part.set(whole, value);
  const old = whole as Whole;
  if (Object.is(old[part], value)) return old;
  let index = copies[0] === old ? 0 : copies.indexOf(old);
  if (index < 0) {
    if (!isPlain(old)) return copyInFull(old, part, value);
    index = 0;
    if (copies.unshift(old) > COPIES_KEPT) copies.pop();
  }
  // An assignment to a key that is not the object's own could reach a setter, such as `__proto__`.
  if (part === "__proto__" || !(part in old)) return copyInFull(old, part, value);
  const copy = (Array.isArray(old) ? old.slice() : { ...old }) as Whole;
  copy[part] = value;
  return (copies[index] = copy);
}

/** Whether a spread or a slice copies all there is. */
function isPlain(whole: Whole): boolean {
  const keys = Reflect.ownKeys(whole);
  const isList = Array.isArray(whole);
  if (Object.getPrototypeOf(whole) !== (isList ? Array : Object).prototype) return false;
  // An array lists its indices, then `length`, then anything else.
  if (isList && keys.pop() !== "length") return false;
  return keys.every((key) => {
    const property = Object.getOwnPropertyDescriptor(whole, key)!;
    return property.enumerable && "value" in property;
  });
}

function copyInFull(whole: Whole, changed: PropertyKey, value: unknown): object {
  const isList = Array.isArray(whole);
  const prototype = Object.getPrototypeOf(whole) as object | null;
  // Goes by the length of the chain, as each realm has prototypes of its own.
  let beyond = prototype;
  for (let links = isList ? 2 : 1; links > 0 && beyond; links--) {
    beyond = Object.getPrototypeOf(beyond) as object | null;
  }
  // A copy of an instance would lose its private fields, and a getter may read the old object.
  if (beyond) refuse("zoom", "the state is a class instance; use { get, set }");
  const copy = Object.setPrototypeOf(isList ? [] : {}, prototype) as Whole;
  const open = { writable: true, configurable: true };
  for (const key of Reflect.ownKeys(whole)) {
    const property = Object.getOwnPropertyDescriptor(whole, key)!;
    if (!("value" in property)) {
      refuse("zoom", `the state has a getter or setter, ${String(key)}; use { get, set }`);
    }
    if (isList && key === "length") copy.length = property.value;
    else Object.defineProperty(copy, key, { ...property, ...open });
  }
  const added = Object.hasOwn(copy, changed) ? {} : { ...open, enumerable: true };
  return Object.defineProperty(copy, changed, { ...added, value });
}
