// How `zoom` and `local` read and replace one part of a state.
import { refuse, unexpected } from "../../checks.js";
import { defineOwn, exactCopy, isPlain, type Whole } from "../../copies.js";
import type { Lens } from "../types/family.js";

/** One level of a `zoom`. */
export type Part = PropertyKey | Lens<unknown, unknown>;

export const isKey = (part: unknown): part is PropertyKey =>
  typeof part === "string" || typeof part === "number" || typeof part === "symbol";

/** The levels that were given, outermost first. */
export function partsOf(operation: string, given: unknown): Part[] {
  const lens = given as Partial<Lens<unknown, unknown>> | undefined;
  if (isKey(given) || (typeof lens?.get === "function" && typeof lens.set === "function")) {
    return [given as Part];
  }
  if (Array.isArray(given) && given.length > 0 && [...given].every(isKey)) return given;
  unexpected(operation, "a key or { get, set }, or an array of keys", given);
}

export function getPart(operation: string, whole: unknown, part: Part): unknown {
  if (!isKey(part)) return part.get(whole);
  if (Object(whole) !== whole) unexpected(operation, "an object as the state", whole);
  return (whole as Whole)[part];
}

/** Enough for a path, or for zooms within zooms. */
const COPIES_KEPT = 4;

/** `copies` holds recent results, which are known to be plain: looking takes longer than copying. */
export function setPart(
  operation: string,
  whole: unknown,
  part: Part,
  value: unknown,
  copies: unknown[],
): unknown {
  if (!isKey(part)) return part.set(whole, value);
  const old = whole as Whole;
  if (Object.is(old[part], value)) return old;
  let index = copies[0] === old ? 0 : copies.indexOf(old);
  if (index < 0) {
    if (!isPlain(old)) return copyInFull(operation, old, part, value);
    index = 0;
    if (copies.unshift(old) > COPIES_KEPT) copies.pop();
  }
  // An assignment to a key that is not the object's own could reach a setter, such as `__proto__`.
  if (part === "__proto__" || !(part in old)) return copyInFull(operation, old, part, value);
  const copy = (Array.isArray(old) ? old.slice() : { ...old }) as Whole;
  copy[part] = value;
  return (copies[index] = copy);
}

function copyInFull(operation: string, whole: Whole, changed: PropertyKey, value: unknown): object {
  const copy = exactCopy(whole, (problem) =>
    refuse(operation, `the state ${problem}; use { get, set }`),
  );
  return defineOwn(copy, changed, value);
}
