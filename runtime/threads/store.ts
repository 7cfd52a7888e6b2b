// A state in shared memory, changed under its lock, all at once or not at all.
import { refuse, unexpected } from "../checks.js";
import type { Draft, OpenDraft } from "./draft.js";
import { bytesForJson } from "./json/cell.js";
import { openJson, shareJson } from "./json/draft.js";
import { Lock } from "./lock.js";
import { isShared, perThread } from "./memory.js";
import { bytesForNumbers, openNumbers, shareNumbers } from "./numbers.js";
import type { SharedHandle } from "./types.js";

/** The calls that hold a lock in this thread. */
const runningCalls = () =>
  perThread<{ draft: Draft<unknown>; args: unknown[] }>("state.macro/threads/calls");

/** One call of an attached function. */
export interface Transaction<A> {
  operation: string;
  writes: boolean;
  args: unknown[];
  work: () => A;
}

export function createHandle<T>(
  initial: unknown,
  timeout: number,
  maxBytes: number | undefined,
): SharedHandle<T> {
  const operation = "SharedState.create";
  if (typeof timeout !== "number" || !(timeout > 0)) {
    refuse(operation, "timeout must be a positive number of milliseconds, or Infinity");
  }
  // A buffer is a new object after each postMessage, so the state needs an identity of its own.
  const id = `${Math.random()}/${Math.random()}`;
  if (maxBytes !== undefined) {
    return { id, buffer: shareJson(operation, initial, maxBytes), keys: [], timeout, maxBytes };
  }
  const { buffer, keys } = shareNumbers(operation, initial);
  return { id, buffer, keys: keys as (keyof T & string)[], timeout };
}

function isHandle<T>(handle: SharedHandle<T>): boolean {
  if (!Array.isArray(handle?.keys)) return false;
  const { buffer, keys, maxBytes } = handle;
  return isShared(buffer, maxBytes === undefined ? bytesForNumbers(keys) : bytesForJson(maxBytes));
}

export class Store<T> {
  readonly id: string;
  readonly #openDraft: OpenDraft<unknown>;
  readonly #lock: Lock;
  readonly #running = runningCalls();

  constructor(handle: SharedHandle<T>) {
    if (!isHandle(handle)) {
      unexpected("SharedState.from", "a state's handle, sent by postMessage", handle);
    }
    const { id, buffer, keys, maxBytes, timeout } = handle;
    this.id = id;
    this.#openDraft = maxBytes === undefined ? openNumbers(buffer, keys) : openJson(id, buffer);
    this.#lock = new Lock(id, new Int32Array(buffer, 0, 1), timeout);
  }

  /** What the running chain works on. */
  draft(): Draft<T> {
    return this.#running.get(this.id)!.draft as Draft<T>;
  }

  /** The arguments that the running chain was called with. */
  args<Args extends unknown[]>(): Args {
    return this.#running.get(this.id)!.args as Args;
  }

  transact<A>(transaction: Transaction<A>): A {
    this.#refuseReentry(transaction.operation);
    return this.#lock.hold(transaction.operation, () => this.#onDraft(transaction));
  }

  async transactAsync<A>(transaction: Transaction<A>): Promise<Awaited<A>> {
    this.#refuseReentry(transaction.operation);
    return await this.#lock.holdAsync(transaction.operation, () => this.#onDraft(transaction));
  }

  #refuseReentry(operation: string): void {
    if (!this.#running.has(this.id)) return;
    throw new Error(
      `${operation}: this thread already holds the state's lock. Chain the steps, as with ` +
        `andThen, or use the state that the outer function was given.`,
    );
  }

  #onDraft<A>({ operation, writes, args, work }: Transaction<A>): A {
    const draft = this.#openDraft(operation, writes);
    this.#running.set(this.id, { draft, args });
    try {
      const value = work();
      if (writes) draft.commit();
      return value;
    } finally {
      this.#running.delete(this.id);
      draft.close();
    }
  }
}
