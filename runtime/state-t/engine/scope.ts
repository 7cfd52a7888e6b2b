// How a cancellation reaches the part of a run that it ends.
import { Pacer } from "./pacer.js";

/** One cancellation, shared by every scope that it reaches. A cancelled run has it as its error. */
export class Cancellation {
  /** The reason is made when first asked for, since an Error costs more than a whole request. */
  private made: { readonly reason: unknown } | undefined;

  constructor(private readonly cause: string | { readonly reason: unknown }) {
    if (typeof cause !== "string") this.made = { reason: cause.reason };
  }

  get reason(): unknown {
    return (this.made ??= { reason: abortError(this.cause as string) }).reason;
  }

  /** Whether an exception only says that this happened, as one from an aborted `fetch` does. */
  explains(thrown: unknown): boolean {
    if (!this.made) return false;
    const { name, cause } = Object(thrown) as Partial<Error>;
    return thrown === this.made.reason || (name === "AbortError" && cause === this.made.reason);
  }
}

function abortError(message: string): Error {
  return typeof DOMException === "function"
    ? new DOMException(message, "AbortError")
    : Object.assign(new Error(message), { name: "AbortError" });
}

/** What a run is waiting for. */
export interface Wait {
  /** Ends the wait early, or else gives the scopes within it, which are cancelled in their turn. */
  interrupt(cancellation: Cancellation): readonly Scope[] | void;
}

/** What can cancel one run, or one branch of a run. */
export class Scope {
  cancellation: Cancellation | undefined;
  /** Whether the run has met the cancellation, so that only clean-up code can have run since. */
  isUnwinding = false;
  /** A run does one thing at a time, so it has at most one wait. */
  wait: Wait | undefined;
  private controller: AbortController | undefined;

  constructor(
    readonly pacer = new Pacer(),
    /** The user's signal, for the scope of a whole run. */
    private readonly source?: AbortSignal,
  ) {}

  get signal(): AbortSignal {
    if (this.source) return this.source;
    this.controller ??= new AbortController();
    if (this.cancellation) this.controller.abort(this.cancellation.reason);
    return this.controller.signal;
  }

  static cancel(scopes: Iterable<Scope>, cancellation: Cancellation): void {
    // A work list, as scopes nest as deep as the blocks that make them.
    const pending = [...scopes];
    for (const scope of pending) {
      if (scope.cancellation) continue;
      scope.cancellation = cancellation;
      for (const inner of scope.wait?.interrupt(cancellation) ?? []) pending.push(inner);
      scope.controller?.abort(cancellation.reason);
    }
  }
}
