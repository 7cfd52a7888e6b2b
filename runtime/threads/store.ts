// A record of numbers in shared memory, changed all at once or not at all.
import { refuse, unexpected } from "../checks.js";
import { Lock } from "./lock.js";
import { allocate, isShared } from "./memory.js";
import type { SharedHandle } from "./types.js";

export type Fields = Record<string, number>;

/** The lock's word comes first, padded so that the 8-byte numbers after it are aligned. */
const HEADER_BYTES = 8;
const bytesFor = (keys: readonly string[]): number => HEADER_BYTES + 8 * keys.length;

/** The drafts of the states that this thread has locked, shared by every copy of this package. */
function heldDrafts(): Map<string, Fields> {
  const host = globalThis as Record<symbol, Map<string, Fields> | undefined>;
  return (host[Symbol.for("state.macro/threads")] ??= new Map());
}

function numbersOf(operation: string, keys: readonly string[], record: Fields): number[] {
  return keys.map((key) => {
    const value = record[key];
    return typeof value === "number" ? value : unexpected(operation, `a number in "${key}"`, value);
  });
}

export function createHandle(initial: Fields, timeout: number): SharedHandle<Fields> {
  const operation = "SharedState.create";
  if (Object.prototype.toString.call(initial) !== "[object Object]") {
    unexpected(operation, "a record of numbers", initial);
  }
  if (typeof timeout !== "number" || !(timeout > 0)) {
    refuse(operation, "timeout must be a positive number of milliseconds, or Infinity");
  }
  const keys = Object.keys(initial);
  const numbers = numbersOf(operation, keys, initial);
  const buffer = allocate(operation, bytesFor(keys));
  new Float64Array(buffer, HEADER_BYTES).set(numbers);
  // A buffer is a new object after each postMessage, so the state needs an identity of its own.
  return { id: `${Math.random()}/${Math.random()}`, buffer, keys, timeout };
}

export class Store {
  readonly id: string;
  readonly #keys: readonly string[];
  readonly #numbers: Float64Array;
  readonly #lock: Lock;

  constructor(handle: SharedHandle<Fields>) {
    if (!Array.isArray(handle?.keys) || !isShared(handle.buffer, bytesFor(handle.keys))) {
      unexpected("SharedState.from", "a state's handle, sent by postMessage", handle);
    }
    this.id = handle.id;
    this.#keys = handle.keys;
    this.#numbers = new Float64Array(handle.buffer, HEADER_BYTES);
    this.#lock = new Lock(new Int32Array(handle.buffer, 0, 1), handle.timeout);
  }

  /** The record that the running chain works on. */
  draft(): Fields {
    return heldDrafts().get(this.id)!;
  }

  transact<A>(operation: string, writes: boolean, work: (draft: Fields) => A): A {
    this.#refuseReentry(operation);
    return this.#lock.hold(operation, () => this.#onDraft(operation, writes, work));
  }

  async transactAsync<A>(
    operation: string,
    writes: boolean,
    work: (draft: Fields) => A,
  ): Promise<A> {
    this.#refuseReentry(operation);
    return this.#lock.holdAsync(operation, () => this.#onDraft(operation, writes, work));
  }

  #refuseReentry(operation: string): void {
    if (!heldDrafts().has(this.id)) return;
    throw new Error(
      `${operation}: this thread already holds the state's lock. Chain the steps, as with ` +
        `andThen, or use the state that the outer function was given.`,
    );
  }

  #onDraft<A>(operation: string, writes: boolean, work: (draft: Fields) => A): A {
    const draft = Object.fromEntries(this.#keys.map((key, i) => [key, this.#numbers[i]!]));
    heldDrafts().set(this.id, writes ? draft : Object.freeze(draft));
    try {
      const value = work(draft);
      if (writes) this.#commit(operation, draft);
      return value;
    } finally {
      heldDrafts().delete(this.id);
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
