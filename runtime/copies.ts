// Shallow copies of the plain objects and arrays that a state is made of.

export type Whole = Record<PropertyKey, unknown>;

/** Older than descriptors, and several times as fast. */
interface Accessors {
  __lookupGetter__(key: string): unknown;
  __lookupSetter__(key: string): unknown;
}

/** Whether a spread or a slice is sure to copy all there is. */
export function isPlain(whole: Whole): boolean {
  const prototype: unknown = Object.getPrototypeOf(whole);
  // Listing an array's keys would take a hundred times as long as copying it.
  if (Array.isArray(whole)) {
    const isDense = prototype === Array.prototype && !whole.includes(undefined);
    return isDense && Object.values(whole).length === whole.length;
  }
  if (prototype !== Object.prototype) return false;
  const keys = Object.keys(whole);
  const accessors = Object.prototype as Accessors;
  for (const key of keys) {
    if (accessors.__lookupGetter__.call(whole, key)) return false;
    if (whole[key] === undefined && accessors.__lookupSetter__.call(whole, key)) return false;
  }
  return Reflect.ownKeys(whole).length === keys.length;
}

/** Goes by the length of the chain of prototypes, as each realm has prototypes of its own. */
export function isInstance(value: object, builtInLinks: number): boolean {
  let beyond = Object.getPrototypeOf(value) as object | null;
  for (let links = builtInLinks; links > 0 && beyond; links--) {
    beyond = Object.getPrototypeOf(beyond) as object | null;
  }
  return beyond !== null;
}

const OPEN = { writable: true, configurable: true };

/** A copy that can be changed, with hidden properties too. `reject` is told why there can be none. */
export function exactCopy(whole: Whole, reject: (problem: string) => never): Whole {
  const isList = Array.isArray(whole);
  // A copy of an instance would lose its private fields, and a getter may read the old object.
  if (isInstance(whole, isList ? 2 : 1)) reject("is a class instance");
  const prototype = Object.getPrototypeOf(whole) as object | null;
  const copy = Object.setPrototypeOf(isList ? [] : {}, prototype) as Whole;
  for (const key of Reflect.ownKeys(whole)) {
    const property = Object.getOwnPropertyDescriptor(whole, key)!;
    if (!("value" in property)) reject(`has a getter or setter, ${String(key)}`);
    if (isList && key === "length") copy.length = property.value;
    else Object.defineProperty(copy, key, { ...property, ...OPEN });
  }
  return copy;
}

/** Assigns a property without reaching an inherited setter, such as that of `__proto__`. */
export function defineOwn(copy: Whole, key: PropertyKey, value: unknown): Whole {
  const added = Object.hasOwn(copy, key) ? {} : { ...OPEN, enumerable: true };
  return Object.defineProperty(copy, key, { ...added, value });
}
