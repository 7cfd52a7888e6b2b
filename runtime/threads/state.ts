import { type Callable, expectSync } from "../checks.js";
import { makeConsumer, makeMutator } from "../functions/effects.js";
import { Supplier } from "../functions/supplier.js";
import { attach } from "./attach.js";
import { createHandle, type Fields, Store } from "./store.js";
import type * as types from "./types.js";

const DEFAULT_TIMEOUT_MS = 5000;

function open(handle: types.SharedHandle<Fields>): unknown {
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

export type SharedState<T> = types.SharedState<T>;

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
  ): types.SharedState<{ -readonly [Key in keyof T]: number }>;
  /** Opens a state in another thread: `SharedState.from<Bank>(workerData)`. */
  from<T>(handle: types.SharedHandle<T>): types.SharedState<T>;
};
