// What Mutators, Consumers, Suppliers and Predicates share: a function, methods, and a note of
// its parts. The note is a plain property, so the ESM and CommonJS copies read each other's.
import { type Callable, rename } from "../checks.js";

export interface Traits {
  /** It was declared to keep no state, or is only a way to combine its parts. */
  stateless?: boolean;
  /** It may be called only once, or holds a part that may. */
  once?: boolean;
  spent?: boolean;
  parts?: Part[];
  /** It does nothing but run its parts in order. */
  sequence?: boolean;
}

export type Part = Callable & { stateless?: boolean; "~traits"?: Traits };

export function traitsOf(part: Part): Traits {
  return part["~traits"] ?? {};
}

/**
 * Thrown by a second call of a `once` value, or of a chain that holds one.
 * @example
 * try { init(); } catch (error) { if (!(error instanceof SpentError)) throw error; }
 */
export class SpentError extends Error {
  override name = "SpentError";
}

/** The prototype of a kind of callable. */
export function methods(own: object, parent: object = Function.prototype): object {
  return Object.setPrototypeOf(own, parent) as object;
}

/** Turns `fn`, which must be a fresh function, into a callable that has its parts' limits. */
export function create(
  prototype: object,
  fn: Callable,
  parts: Part[],
  declared: Traits = { stateless: true },
  name = parts[0]!.name,
): Part {
  const traits = { parts, once: parts.some((part) => traitsOf(part).once), ...declared };
  const callable = rename(traits.once ? onlyOnce(fn, traits) : fn, name);
  Object.defineProperty(callable, "~traits", { value: traits });
  Object.defineProperty(callable, "stateless", {
    value: !!traits.stateless && !parts.some((part) => part.stateless === false),
  });
  return Object.setPrototypeOf(callable, prototype) as Part;
}

function onlyOnce(fn: Callable | undefined, traits: Traits): Callable {
  const once: Part = (value) => {
    refuseIfSpent(once);
    const call = fn!;
    traits.spent = true;
    fn = undefined;
    try {
      return call(value);
    } finally {
      traits.parts = undefined;
    }
  };
  return once;
}

/** Looks through the whole chain first, so that none of it runs if some of it cannot. */
function refuseIfSpent(chain: Part): void {
  const held = new Set([chain]);
  for (const part of held) {
    const { once, spent, parts = [] } = traitsOf(part);
    if (spent) {
      throw new SpentError(`${part.name}: a once value was called again; make a new one.`);
    }
    if (once) for (const inner of parts) held.add(inner);
  }
}
