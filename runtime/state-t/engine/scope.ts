/** What can stop a run, or some branches of one. A scope stops when the one around it does. */
export class Scope {
  stopped = false;
  reason: unknown;
  /** The scopes within this one, and the waits that a stop ends. */
  private readonly dependants = new Set<Scope | (() => void)>();

  constructor(private readonly outer?: Scope) {
    outer?.dependants.add(this);
  }

  stop(reason?: unknown): void {
    // A work list, as scopes nest as deep as the blocks that make them.
    const pending: (Scope | (() => void))[] = [this];
    for (const next of pending) {
      if (typeof next === "function") next();
      else if (!next.stopped) {
        next.stopped = true;
        next.reason = reason;
        for (const dependant of next.dependants) pending.push(dependant);
      }
    }
  }

  /** Calls `listener` on a stop, unless the function that this gives is called first. */
  onStop(listener: () => void): () => void {
    this.dependants.add(listener);
    return () => this.dependants.delete(listener);
  }

  /** Lets the outer scope forget this one. */
  close(): void {
    this.outer?.dependants.delete(this);
  }
}
