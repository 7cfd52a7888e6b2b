// A record of numbers in shared memory, changed all at once or not at all.
import { refuse, unexpected } from "../checks.js";
import { Lock } from "./lock.js";
import { allocate, isShared, perThread } from "./memory.js";
import type { SharedHandle } from "./types.js";

type Fields = Record<string, number>;

/** The lock's word comes first, padded so that the 8-byte numbers after it are aligned. */
const HEADER_BYTES = 8;
const bytesFor = (keys: readonly string[]): number => HEADER_BYTES + 8 * keys.length;

/** The drafts of the states that this thread has locked. */
const heldDrafts = () => perThread<object>("state.macro/threads");

/** The arguments of the calls that hold those locks. */
const heldArguments = () => perThread<unknown[]>("state.macro/threads/arguments");

/** One call of an attached function. */
export interface Transaction<T, A> {
  operation: string;
  writes: boolean;
  args: unknown[];
  work: (draft: T) => A;
}

function numbersOf(operation: string, keys: readonly string[], record: Fields): number[] {
  return keys.map((key) => {
    const value = record[key];
    return typeof value === "number" ? value : unexpected(operation, `a number in "${key}"`, value);
  });
}

export function createHandle<T>(initial: Fields, timeout: number): SharedHandle<T> {
  const operation = "SharedState.create";
  if (Object.prototype.toString.call(initial) !== "[object Object]") {
    unexpected(operation, "a record of numbers", initial);
  }
  if (typeof timeout !== "number" || !(timeout > 0)) {
    refuse(operation, "timeout must be a positive number of milliseconds, or Infinity");
  }
  const keys = Object.keys(initial) as (keyof T & string)[];
  const numbers = numbersOf(operation, keys, initial);
  const buffer = allocate(operation, bytesFor(keys));
  new Float64Array(buffer, HEADER_BYTES).set(numbers);
  // A buffer is a new object after each postMessage, so the state needs an identity of its own.
  return { id: `${Math.random()}/${Math.random()}`, buffer, keys, timeout };
}

export class Store<T> {
  readonly id: string;
  readonly #keys: readonly string[];
  readonly #numbers: Float64Array;
  readonly #lock: Lock;

  constructor(handle: SharedHandle<T>) {
    if (!Array.isArray(handle?.keys) || !isShared(handle.buffer, bytesFor(handle.keys))) {
      unexpected("SharedState.from", "a state's handle, sent by postMessage", handle);
    }
    this.id = handle.id;
    this.#keys = handle.keys;
    this.#numbers = new Float64Array(handle.buffer, HEADER_BYTES);
    this.#lock = new Lock(handle.id, new Int32Array(handle.buffer, 0, 1), handle.timeout);
  }

  /** The record that the running chain works on. */
  draft(): T {
    return heldDrafts().get(this.id) as T;
  }

  /** The arguments that the running chain was called with. */
  args<Args extends unknown[]>(): Args {
    return heldArguments().get(this.id) as Args;
  }

  transact<A>(transaction: Transaction<T, A>): A {
    this.#refuseReentry(transaction.operation);
    return this.#lock.hold(transaction.operation, () => this.#onDraft(transaction));
  }

  async transactAsync<A>(transaction: Transaction<T, A>): Promise<Awaited<A>> {
    this.#refuseReentry(transaction.operation);
    return await this.#lock.holdAsync(transaction.operation, () => this.#onDraft(transaction));
  }

  #refuseReentry(operation: string): void {
    if (!heldDrafts().has(this.id)) return;
    throw new Error(
      `${operation}: this thread already holds the state's lock. Chain the steps, as with ` +
        `andThen, or use the state that the outer function was given.`,
    );
  }

  #onDraft<A>({ operation, writes, args, work }: Transaction<T, A>): A {
    const draft = Object.fromEntries(this.#keys.map((key, i) => [key, this.#numbers[i]!]));
    heldDrafts().set(this.id, writes ? draft : Object.freeze(draft));
    heldArguments().set(this.id, args);
    try {
      const value = work(draft as T);
      if (writes) this.#commit(operation, draft);
      return value;
    } finally {
      heldDrafts().delete(this.id);
      heldArguments().delete(this.id);
      // A late write would be lost, so make it an error.
      Object.freeze(draft);
    }
  }

  #commit(operation: string, draft: Fields): void {
    const numbers = numbersOf(operation, this.#keys, draft);
    const keys = Object.keys(draft);
    if (keys.length > numbers.length) {
      const added = keys.find((key) => !this.#keys.includes(key));
      refuse(operation, `the state has no field "${added}"; give it to SharedState.create`);
    }
    this.#numbers.set(numbers);
  }
}
