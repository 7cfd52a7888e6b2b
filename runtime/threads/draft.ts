// What a store asks of the data behind its lock. `numbers.ts` and `json/` each provide it.

/** One chain's view of the state, from taking the lock to releasing it. */
export interface Draft<T> {
  /** What the chain's functions are given. It is frozen if the chain only observes. */
  value(): T;
  /** A frozen copy of the state, with the chain's changes so far. */
  snapshot(): Readonly<T>;
  /** Writes all the changes to shared memory, or throws and writes none. */
  commit(): void;
  /** Makes a later write an error, since it would be lost. */
  close(): void;
}

/** Opens a draft of the state. It is called with the lock held. */
export type OpenDraft<T> = (operation: string, writes: boolean) => Draft<T>;
