import { type Callable, expectSync } from "../checks.js";
import { makeConsumer } from "../functions/consumer.js";
import { makeMutator } from "../functions/mutator.js";
import { Supplier } from "../functions/supplier.js";
import type { Change, Look } from "../functions/types.js";
import { attach } from "./attach.js";
import { createHandle, type Fields, Store } from "./store.js";
import type { SharedConsumer, SharedHandle, SharedMutator, SharedSupplier } from "./types.js";

const DEFAULT_TIMEOUT_MS = 5000;

function open(handle: SharedHandle<Fields>): unknown {
  const store = new Store(handle);

  function supplier(fn: unknown, name?: string): Callable {
    const draw = expectSync("SharedState.supplier", fn);
    const drafts = Supplier.of(() => store.draft(), name || draw.name || "SharedState.supplier");
    return attach(store, "supplier", drafts.map(draw));
  }

  return {
    handle,
    read: supplier((state: Fields) => Object.freeze({ ...state }), "SharedState.read"),
    mutator: (fn: unknown, name?: string) =>
      attach(store, "mutator", makeMutator("SharedState.mutator", fn, name)),
    consumer: (fn: unknown, name?: string) =>
      attach(store, "consumer", makeConsumer("SharedState.consumer", fn, name)),
    supplier,
  };
}

/**
 * A record of numbers that threads share under a lock.
 * @example
 * const bank = SharedState.create({ checking: 100, savings: 0 });
 */
export interface SharedState<T> {
  /** Send this to a worker, and open it there: `SharedState.from(handle)`. */
  readonly handle: SharedHandle<T>;
  /** Gives a frozen copy of the record: `bank.read()`, or `await bank.read.async()`. */
  readonly read: SharedSupplier<Readonly<T>>;
  /** Attaches a change: `bank.mutator((s) => (s.savings += 1))`. */
  mutator(fn: Change<T>, name?: string): SharedMutator<T>;
  /** Attaches an observer: `bank.consumer((s) => console.log(s.savings))`. */
  consumer(fn: Look<T>, name?: string): SharedConsumer<T>;
  /** Attaches a function that gives a value and may write: `bank.supplier((s) => s.savings++)`. */
  supplier<A>(fn: (state: T) => A, name?: string): SharedSupplier<A>;
}

/**
 * Shares a record of numbers between threads.
 * @example
 * const bank = SharedState.create({ checking: 100, savings: 0 });
 * const save = bank.mutator((s) => s.checking--).andThen((s) => s.savings++);
 * save();
 */
export const SharedState = {
  create: (initial: Fields, options?: { timeout?: number }) =>
    open(createHandle(initial, options?.timeout ?? DEFAULT_TIMEOUT_MS)),
  from: open,
} as {
  /**
   * Copies a record into shared memory. `timeout` (5000) is for how many milliseconds one thread
   * may hold the lock before those who wait give up.
   * @example
   * SharedState.create({ hits: 0 }, { timeout: 1000 });
   */
  create<T extends Record<keyof T, number>>(
    initial: T,
    options?: { timeout?: number },
  ): SharedState<{ -readonly [Key in keyof T]: number }>;
  /** Opens a state in another thread: `SharedState.from<Bank>(workerData)`. */
  from<T>(handle: SharedHandle<T>): SharedState<T>;
};
