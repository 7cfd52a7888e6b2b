// A run's own record of its callers, which outlasts the call stack when the run waits or goes deep.

/** A place where the user's code called the runtime. */
export interface Site {
  /** Whether that code ran an action, bound one, or only made one. */
  readonly kind: "run" | "bind" | "made";
  /** Holds the call stack, which the engine turns into text only when it is read. */
  readonly capture: Error;
}

/** The sites that led to what a run is doing, innermost first. */
export interface Trail {
  readonly site: Site;
  /** The deep block that the site calls. On the heap, its frames have no name of their own. */
  readonly callee?: string | undefined;
  readonly outer: Trail | undefined;
}

export function siteHere(kind: Site["kind"]): Site {
  return { kind, capture: new Error() };
}

/** Every call from a site goes through here, so the frames beyond this one are another site's. */
export function pastSite<A>(call: () => A): A {
  // Not a tail call, whose frame Safari would drop.
  const [value] = [call()];
  return value;
}

let clock = 0;

/** A number greater than any that it gave before. */
export const now = (): number => ++clock;
