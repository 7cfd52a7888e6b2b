// What Mutators, Consumers, Suppliers and Predicates share: a function, methods, and a note of
// its parts. The note is a plain property, so the ESM and CommonJS copies read each other's.
import { type Callable, expectFunction, refuse, rename } from "../checks.js";

export interface Traits {
  stateless?: boolean;
  /** It may be called only once, or holds a part that may. */
  once?: boolean;
  spent?: boolean;
  parts?: Part[];
  /** It does nothing but run its parts in order. */
  sequence?: boolean;
}

export type Part = Callable & { "~traits"?: Traits };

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
export function methods<M extends object>(own: M, parent: object = Function.prototype): M {
  return Object.setPrototypeOf(own, parent) as M;
}

/** Turns `fn`, which must be a fresh function, into a callable. A part's limits pass to it. */
export function create(prototype: object, fn: Callable, traits: Traits, name?: string): Part {
  const parts = traits.parts ?? [];
  traits.stateless ??= parts.every((part) => traitsOf(part).stateless !== false);
  traits.once ||= parts.some((part) => traitsOf(part).once);
  const callable = traits.once ? onlyOnce(fn, traits) : fn;
  Object.defineProperty(callable, "~traits", { value: traits });
  return Object.setPrototypeOf(rename(callable, name), prototype) as Part;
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

/** Makes a callable that is built from `first` and others, and takes its name. */
export function derive(prototype: object, fn: Callable, first: Part, ...others: Part[]): Part {
  return create(prototype, fn, { parts: [first, ...others] }, first.name);
}

export function expectStateless(operation: string, fn: unknown): Part {
  const part = expectFunction(operation, fn);
  if (traitsOf(part).stateless === false) {
    refuse(operation, `${part.name} may keep state; pass a bare or a read-only function`);
  }
  return part;
}
