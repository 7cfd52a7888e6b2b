import { expectFunction, expectSync } from "../checks.js";
import { makeConsumer } from "../functions/consumer.js";
import { makeMutator } from "../functions/mutator.js";
import { Supplier } from "../functions/supplier.js";
import { attachConsumer, attachMutator, attachSupplier } from "./attach.js";
import { withArguments } from "./parts.js";
import { createHandle, Store } from "./store.js";
import type {
  ChangeWith,
  Json,
  LookWith,
  SharedConsumer,
  SharedHandle,
  SharedMutator,
  SharedSupplier,
} from "./types.js";

const DEFAULT_TIMEOUT_MS = 5000;

function open<T>(handle: SharedHandle<T>): SharedState<T> {
  const store = new Store(handle);

  const supplier: SharedState<T>["supplier"] = (fn, name) => {
    expectSync("SharedState.supplier", fn);
    const label = name || fn.name || "SharedState.supplier";
    const drafts = Supplier.of(() => store.draft().value(), label);
    return attachSupplier(store, drafts.map(withArguments(store, fn)));
  };

  return {
    handle,
    read: attachSupplier(
      store,
      Supplier.of(() => store.draft().snapshot(), "SharedState.read"),
    ),
    mutator(fn, name) {
      const operation = "SharedState.mutator";
      expectSync(operation, fn);
      return attachMutator(store, makeMutator(operation, withArguments(store, fn), name));
    },
    consumer(fn, name) {
      const operation = "SharedState.consumer";
      expectFunction(operation, fn);
      return attachConsumer(store, makeConsumer<T>(operation, withArguments(store, fn), name));
    },
    supplier,
  };
}

/**
 * A record of numbers, or any JSON data, that threads share under a lock.
 * @example
 * const bank = SharedState.create({ checking: 100, savings: 0 });
 */
export interface SharedState<T> {
  /** Send this to a worker, and open it there: `SharedState.from(handle)`. */
  readonly handle: SharedHandle<T>;
  /** Gives a deeply frozen copy of the state: `bank.read()`, or `await bank.read.async()`. */
  readonly read: SharedSupplier<Readonly<T>>;
  /** Attaches a change: `bank.mutator((s, amount: number) => (s.savings += amount))`. */
  mutator<Args extends unknown[] = []>(
    fn: ChangeWith<T, Args>,
    name?: string,
  ): SharedMutator<T, Args>;
  /** Attaches an observer: `bank.consumer((s) => console.log(s.savings))`. */
  consumer<Args extends unknown[] = []>(
    fn: LookWith<T, Args>,
    name?: string,
  ): SharedConsumer<T, Args>;
  /** Attaches a function that gives a value and may write: `bank.supplier((s) => s.savings++)`. */
  supplier<A, Args extends unknown[] = []>(
    fn: (state: T, ...args: Args) => A,
    name?: string,
  ): SharedSupplier<A, Args>;
}

/**
 * Shares a record of numbers between threads, or with `maxBytes`, any JSON data.
 * @example
 * const bank = SharedState.create({ checking: 100, savings: 0 });
 * const save = bank.mutator((s) => s.checking--).andThen((s) => s.savings++);
 * save();
 */
export const SharedState: {
  /**
   * Copies JSON data into shared memory. `maxBytes` is the most that the state may ever take, as
   * JSON in UTF-8.
   * @example
   * const log = SharedState.create({ lines: [] as string[] }, { maxBytes: 65_536 });
   */
  create<T extends object>(
    initial: T & NoInfer<Json<T>>,
    options: { maxBytes: number; timeout?: number },
  ): SharedState<T>;
  /**
   * Copies a record of numbers into shared memory. `timeout` is how many milliseconds one thread
   * may hold the lock before the threads that wait for it give up. The default is 5000.
   * @example
   * SharedState.create({ hits: 0 }, { timeout: 1000 });
   */
  create<T extends Record<keyof T, number>>(
    initial: T,
    options?: { timeout?: number },
  ): SharedState<{ -readonly [Key in keyof T]: number }>;
  /** Opens a state in another thread: `SharedState.from<Bank>(workerData)`. */
  from<T>(handle: SharedHandle<T>): SharedState<T>;
} = {
  create: <T>(initial: unknown, options?: { maxBytes?: number; timeout?: number }) =>
    open(createHandle<T>(initial, options?.timeout ?? DEFAULT_TIMEOUT_MS, options?.maxBytes)),
  from: open,
};
