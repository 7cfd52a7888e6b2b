// A Mutator, Consumer, Supplier or Predicate is a real function whose prototype holds its methods.
// Each kind writes them as a class, which is never constructed, so that tsc can check them.
import { onlyOnce } from "./once.js";
import { type Part, type Traits, traitsOf } from "./traits.js";

export { SpentError } from "./once.js";

/** The methods of a callable interface. */
export type MethodsOf<Interface> = Omit<Interface, "stateless">;

/** The names of those methods, for a form that differs from another only in what it promises. */
export type NamesOf<Interface> = Record<keyof MethodsOf<Interface>, unknown>;

export interface Origin extends Traits {
  parts: Part[];
  /** The first part's name, unless given. */
  name?: string;
}

/** The origin of a chain, which keeps no state but that of its parts. */
export function chainOf(...parts: Part[]): Origin {
  return { parts, stateless: true };
}

/** The origin of a maker's result, such as that of `Mutator.of(fn)`. */
export function wrapperOf(operation: string, fn: Part, name?: string, traits?: Traits): Origin {
  return { parts: [fn], name: name || fn.name || operation, ...traits };
}

/** Gives `fn`, which must be a fresh function, the methods of a kind and the limits of its parts. */
export function create<Methods, Value, Result>(
  kind: abstract new () => Methods,
  fn: (value: Value) => Result,
  { name, ...declared }: Origin,
): typeof fn & Methods & { readonly stateless: boolean } {
  const { parts } = declared;
  const traits: Traits = { once: parts.some((part) => traitsOf(part).once), ...declared };
  const callable = Object.defineProperties(traits.once ? onlyOnce(fn, traits) : fn, {
    name: { value: name ?? parts[0]!.name },
    stateless: { value: !!traits.stateless && parts.every((part) => part.stateless !== false) },
    "~traits": { value: traits },
  });
  return Object.setPrototypeOf(callable, kind.prototype);
}
