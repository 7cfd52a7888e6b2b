import type { Change, Look, Test } from "../functions/types.js";
import type { Option } from "../result.js";

/**
 * Plain data that stands for a shared state in another thread.
 * @example
 * new Worker(url, { workerData: bank.handle });
 */
export interface SharedHandle<T> {
  readonly id: string;
  readonly buffer: SharedArrayBuffer;
  readonly keys: readonly (keyof T & string)[];
  readonly timeout: number;
  /** For the type checker only; never present. */
  readonly "~state"?: T;
}

/** A Mutator of a shared state. Calling it takes the lock: `transfer()`. */
export interface SharedMutator<T> {
  (): void;
  /** Waits for the lock without blocking: `await transfer.async()`. */
  async(): Promise<void>;
  /** Runs this, then `next`, under one lock: `withdraw.andThen(deposit)`. */
  andThen(next: Change<T>): SharedMutator<T>;
  /** Tests and runs under one lock: `withdraw.when((s) => s.checking > 0)`. */
  when(test: Test<T>): ConditionalSharedMutator<T>;
}

/** A SharedMutator made by `when`, which can take an alternative. */
export interface ConditionalSharedMutator<T> extends SharedMutator<T> {
  /** Runs `other` if the test fails: `withdraw.when(inCredit).orElse(chargeFee)`. */
  orElse(other: Change<T>): SharedMutator<T>;
}

/** A Consumer of a shared state. Calling it takes the lock: `report()`. */
export interface SharedConsumer<T> {
  (): void;
  /** Waits for the lock without blocking: `await report.async()`. */
  async(): Promise<void>;
  /** Runs this, then `next`, under one lock: `report.andThen(audit)`. */
  andThen(next: Look<T>): SharedConsumer<T>;
  /** Tests and runs under one lock: `report.when((s) => s.checking < 0)`. */
  when(test: Test<T>): ConditionalSharedConsumer<T>;
}

/** A SharedConsumer made by `when`, which can take an alternative. */
export interface ConditionalSharedConsumer<T> extends SharedConsumer<T> {
  /** Runs `other` if the test fails: `warn.when(overdrawn).orElse(report)`. */
  orElse(other: Look<T>): SharedConsumer<T>;
}

/** A Supplier that draws from a shared state. Each draw takes the lock: `nextTicket()`. */
export interface SharedSupplier<A> extends Iterable<A> {
  (): A;
  /** Waits for the lock without blocking: `await nextTicket.async()`. */
  async(): Promise<Awaited<A>>;
  /** Changes each value: `nextTicket.map(String)`. */
  map<B>(f: (value: A) => B): SharedSupplier<B>;
  /** Draws once, and gives `none` if the test fails: `nextTicket.filter((n) => n < 100)`. */
  filter<B extends A>(test: (value: A) => value is B): SharedSupplier<Option<B>>;
  filter(test: Test<A>): SharedSupplier<Option<A>>;
  /** Draws from this, then from `other`, under one lock: `nextTicket.zip(nextTicket)`. */
  zip<B>(other: () => B): SharedSupplier<[A, B]>;
  /** Draws on the first call and repeats that value, in this thread: `nextTicket.memoize()`. */
  memoize(): SharedSupplier<A>;
}
