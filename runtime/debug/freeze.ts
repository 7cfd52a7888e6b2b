import { isInstance } from "../copies.js";
import { debugging } from "../debugging.js";

/** Frozen all the way down, which `Object.isFrozen` cannot tell. */
const frozen = new WeakSet<object>();

/** Freezes the plain objects and arrays that a state is made of, and skips those it froze before. */
export function freezeDeeply<State>(state: State): State {
  // A work list, as a state can be nested deeper than the call stack.
  const pending: unknown[] = [state];
  while (pending.length > 0) {
    const part = pending.pop();
    if (typeof part !== "object" || !part || frozen.has(part) || !isData(part)) continue;
    frozen.add(Object.freeze(part));
    for (const key of Reflect.ownKeys(part)) {
      // By its descriptor, so that no getter runs.
      pending.push(Object.getOwnPropertyDescriptor(part, key)!.value);
    }
  }
  return state;
}

/** Modules and built-in objects such as `Math` look plain, but have a tag. */
function isData(part: object): boolean {
  if (isInstance(part, Array.isArray(part) ? 2 : 1) || Symbol.toStringTag in part) return false;
  return !debugging.RefMark?.isOn(part);
}
