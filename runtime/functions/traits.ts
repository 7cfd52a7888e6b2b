/** Any function that can be a part of a chain. */
export type Part = ((...args: never[]) => unknown) & {
  readonly stateless?: boolean;
  readonly "~traits"?: Traits;
};

/** What is known of a chain. It is a plain property, so each copy of the package can read it. */
export interface Traits {
  /** It was declared to keep no state, or is only a way to combine its parts. */
  stateless?: boolean;
  /** It may be called only once, or holds a part that may. */
  once?: boolean;
  /** It can no longer be called. */
  spent?: boolean;
  parts?: Part[];
  /** It does nothing but run its parts in order. */
  sequence?: boolean;
  /** While a chain that holds it runs: the chains to tell when it is spent. */
  holders?: Traits[];
}

export function traitsOf(part: Part): Traits {
  return part["~traits"] ?? {};
}
