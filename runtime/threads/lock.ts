// A lock in one shared word, which counts up and is odd while held. The count lets a waiter tell
// one holder that never lets go from many that take turns, so contention alone never times out.

/**
 * Thrown when one holder keeps a lock for longer than the state's `timeout`.
 * @example
 * try { transfer(); } catch (error) { if (error instanceof LockTimeoutError) restart(); }
 */
export class LockTimeoutError extends Error {
  override name = "LockTimeoutError";
}

/** Bounds each sleep of the awaiting form, and is its polling period without `waitAsync`. */
const NAP_MS = 4;

export class Lock {
  #mayBlock = false;

  constructor(
    private readonly word: Int32Array<SharedArrayBuffer>,
    private readonly timeout: number,
  ) {}

  /** Runs `work` under the lock, blocking this thread until it is free. */
  hold<A>(operation: string, work: () => A): A {
    this.#expectMayBlock(operation);
    for (const { turn, remaining } of this.#acquire(operation)) {
      Atomics.wait(this.word, 0, turn, remaining);
    }
    return this.#runAndRelease(work);
  }

  /** Like `hold`, but lets other tasks run while it waits. `work` itself is not interrupted. */
  async holdAsync<A>(operation: string, work: () => A): Promise<A> {
    for (const { turn } of this.#acquire(operation)) await this.#nap(turn);
    return this.#runAndRelease(work);
  }

  /** Ends with the lock taken, and yields each time that the caller must wait. */
  *#acquire(operation: string): Generator<{ turn: number; remaining: number }> {
    let holder: number | undefined;
    let deadline = 0;
    for (;;) {
      // Read before the word, so that a pause of this thread is never charged to the holder.
      const now = performance.now();
      const turn = Atomics.load(this.word, 0);
      if (turn % 2 === 0) {
        if (Atomics.compareExchange(this.word, 0, turn, turn + 1) === turn) return;
        continue;
      }
      if (turn !== holder) {
        holder = turn;
        deadline = performance.now() + this.timeout;
      } else if (now >= deadline) {
        throw new LockTimeoutError(
          `${operation}: one thread has held the lock for over ${this.timeout} ms, and may have ` +
            `died. Create the state anew, or raise its timeout if the work is just slow.`,
        );
      }
      yield { turn, remaining: deadline - now };
    }
  }

  #runAndRelease<A>(work: () => A): A {
    try {
      return work();
    } finally {
      Atomics.add(this.word, 0, 1);
      // All are woken, as any one of them may be busy or dead.
      Atomics.notify(this.word, 0);
    }
  }

  #nap(turn: number): Promise<void> {
    return new Promise((resolve) => {
      // The timer also keeps Node alive, which a pending `waitAsync` does not.
      const timer = setTimeout(resolve, NAP_MS);
      const waiting = Atomics.waitAsync?.(this.word, 0, turn, NAP_MS);
      if (!waiting) return;
      void Promise.resolve(waiting.value).then(() => {
        clearTimeout(timer);
        // Without a real wait, a busy lock could keep this thread from its other tasks.
        if (waiting.async) resolve();
        else setTimeout(resolve);
      });
    });
  }

  /** Asks up front, or the mistake would show only under contention. */
  #expectMayBlock(operation: string): void {
    if (this.#mayBlock) return;
    try {
      Atomics.wait(this.word, 0, -1, 0);
    } catch (cause) {
      const advice = "this thread may not block; use the awaiting form, as in `await f.async()`";
      throw new Error(`${operation}: ${advice}.`, { cause });
    }
    this.#mayBlock = true;
  }
}
