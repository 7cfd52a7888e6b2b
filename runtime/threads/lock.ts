// A lock in one shared word, which counts up and is odd while held. The count lets a waiter tell
// one holder that never lets go from many that take turns, so contention alone never times out.
import { perThread } from "./memory.js";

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

/** The holder that a thread is waiting for, and when it will give up. */
interface Wait {
  holder?: number;
  deadline: number;
}

interface WaitingCall {
  operation: string;
  /** Called with the lock taken. */
  run(): void;
  reject(reason: unknown): void;
}

/** This thread's awaiting calls, oldest first. */
const queues = () => perThread<Set<WaitingCall>>("state.macro/threads/queues");

/** An AudioWorklet has no `performance`. */
const clock = (): number => (globalThis.performance ?? Date).now();

export class Lock {
  #mayBlock = false;

  constructor(
    private readonly id: string,
    private readonly word: Int32Array<SharedArrayBuffer>,
    private readonly timeout: number,
  ) {}

  /** Runs `work` under the lock, blocking this thread until it is free. */
  hold<A>(operation: string, work: () => A): A {
    this.#expectMayBlock(operation);
    for (const { turn, remaining } of this.#acquire(operation, { deadline: 0 })) {
      Atomics.wait(this.word, 0, turn, remaining);
    }
    return this.#runAndRelease(work);
  }

  /** Like `hold`, but lets other tasks run while it waits behind this thread's earlier calls. */
  holdAsync<A>(operation: string, work: () => A): Promise<A> {
    return new Promise((resolve, reject) => {
      const call = { operation, run: () => resolve(this.#runAndRelease(work)), reject };
      const queue = queues().get(this.id);
      if (queue) queue.add(call);
      else void this.#serve(new Set([call]));
    });
  }

  async #serve(queue: Set<WaitingCall>): Promise<void> {
    queues().set(this.id, queue);
    // One wait for the whole queue, so that a dead holder costs one time-out and not one a call.
    const wait: Wait = { deadline: 0 };
    for (const call of queue) {
      try {
        for (const { turn } of this.#acquire(call.operation, wait)) {
          await this.#nap(call.operation, turn);
        }
        call.run();
      } catch (error) {
        call.reject(error);
      }
      queue.delete(call);
    }
    queues().delete(this.id);
  }

  /** Ends with the lock taken, and yields each time that the caller must wait. */
  *#acquire(operation: string, wait: Wait): Generator<{ turn: number; remaining: number }> {
    for (;;) {
      // Read before the word, so that a pause of this thread is never charged to the holder.
      const now = clock();
      const turn = Atomics.load(this.word, 0);
      if (turn % 2 === 0) {
        if (Atomics.compareExchange(this.word, 0, turn, turn + 1) === turn) return;
        continue;
      }
      if (turn !== wait.holder) {
        wait.holder = turn;
        wait.deadline = clock() + this.timeout;
      } else if (now >= wait.deadline) {
        throw new LockTimeoutError(
          `${operation}: one thread has held the lock for over ${this.timeout} ms, and may have ` +
            `died. Create the state anew, or raise its timeout if the work is just slow.`,
        );
      }
      yield { turn, remaining: wait.deadline - now };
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

  async #nap(operation: string, turn: number): Promise<void> {
    const waiting = Atomics.waitAsync?.(this.word, 0, turn, NAP_MS);
    // An AudioWorklet has no timers either.
    if (typeof setTimeout !== "function") {
      if (waiting) return void (await waiting.value);
      throw new Error(
        `${operation}: the lock is busy, and this thread has neither setTimeout nor ` +
          `Atomics.waitAsync to wait with. Try again later, or use a SharedCounter.`,
      );
    }
    return new Promise((resolve) => {
      // The timer also keeps Node alive, which a pending `waitAsync` does not.
      const timer = setTimeout(resolve, NAP_MS);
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
