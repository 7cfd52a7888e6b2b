import type { Change, Test, View } from "../functions/types.js";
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
  /** Present if the state holds JSON data. */
  readonly maxBytes?: number;
  /** For the type checker only; never present. */
  readonly "~state"?: T;
}

/** `T` if it is JSON data. Any other part becomes `never`, so the type error points at that part. */
export type Json<T> = unknown extends T
  ? T
  : T extends string | number | boolean | null
    ? T
    : T extends bigint | symbol | undefined | ((...args: never) => unknown)
      ? never
      : T extends readonly (infer Item)[]
        ? readonly Json<Item>[]
        : { [Key in keyof T]: Json<T[Key]> };

/** Changes the state before it returns, and takes arguments after it. */
export type ChangeWith<T, Args extends unknown[]> = (
  state: T,
  ...args: Args
) => ReturnType<Change<T>>;

export type LookWith<T, Args extends unknown[]> = (state: View<T>, ...args: Args) => void;

export type TestWith<T, Args extends unknown[]> = (state: T, ...args: Args) => boolean;

/** An attached function, told from a bare one by `async`, as its first argument is not the state. */
export type Attached<Args extends unknown[], Result = unknown> = {
  async: (...args: Args) => Promise<Result>;
};

export type Part<Bare, Args extends unknown[], Result = unknown> =
  (Bare & { async?: undefined }) | Attached<Args, Result>;

/** The arguments of a chain whose new part takes more of them than the chain did. */
export type Longer<Args extends unknown[]> = [...Args, ...unknown[]];

/**
 * A Mutator of a shared state. Calling it takes the lock.
 * @example
 * const deposit = bank.mutator((s, amount: number) => (s.savings += amount));
 * deposit(60);
 */
export interface SharedMutator<T, Args extends unknown[] = []> {
  (...args: Args): void;
  /** Waits for the lock without blocking: `await transfer.async(60)`. */
  async(...args: Args): Promise<void>;
  /** Runs this, then `next`, under one lock: `withdraw.andThen(deposit)`. */
  andThen(next: Part<ChangeWith<T, Args>, Args>): SharedMutator<T, Args>;
  andThen<More extends Longer<Args>>(next: Attached<More>): SharedMutator<T, More>;
  /** Tests and runs under one lock: `withdraw.when((s, amount) => s.checking >= amount)`. */
  when(test: Part<TestWith<T, Args>, Args, boolean>): ConditionalSharedMutator<T, Args>;
  when<More extends Longer<Args>>(test: Attached<More, boolean>): ConditionalSharedMutator<T, More>;
}

/**
 * A SharedMutator made by `when`, which can take an alternative.
 * @example
 * const pay = withdraw.when((s) => s.checking >= 60).orElse(chargeFee);
 */
export interface ConditionalSharedMutator<T, Args extends unknown[] = []> extends SharedMutator<
  T,
  Args
> {
  /** Runs `other` if the test fails: `withdraw.when(inCredit).orElse(chargeFee)`. */
  orElse(other: Part<ChangeWith<T, Args>, Args>): SharedMutator<T, Args>;
  orElse<More extends Longer<Args>>(other: Attached<More>): SharedMutator<T, More>;
}

/**
 * A Consumer of a shared state. Calling it takes the lock.
 * @example
 * const report = bank.consumer((s) => console.log(s.savings));
 * report();
 */
export interface SharedConsumer<T, Args extends unknown[] = []> {
  (...args: Args): void;
  /** Waits for the lock without blocking: `await report.async()`. */
  async(...args: Args): Promise<void>;
  /** Runs this, then `next`, under one lock: `report.andThen(audit)`. */
  andThen(next: Part<LookWith<T, Args>, Args>): SharedConsumer<T, Args>;
  andThen<More extends Longer<Args>>(next: Attached<More>): SharedConsumer<T, More>;
  /** Tests and runs under one lock: `report.when((s) => s.checking < 0)`. */
  when(test: Part<TestWith<T, Args>, Args, boolean>): ConditionalSharedConsumer<T, Args>;
  when<More extends Longer<Args>>(
    test: Attached<More, boolean>,
  ): ConditionalSharedConsumer<T, More>;
}

/**
 * A SharedConsumer made by `when`, which can take an alternative.
 * @example
 * const check = warn.when((s) => s.checking < 0).orElse(report);
 */
export interface ConditionalSharedConsumer<T, Args extends unknown[] = []> extends SharedConsumer<
  T,
  Args
> {
  /** Runs `other` if the test fails: `warn.when(overdrawn).orElse(report)`. */
  orElse(other: Part<LookWith<T, Args>, Args>): SharedConsumer<T, Args>;
  orElse<More extends Longer<Args>>(other: Attached<More>): SharedConsumer<T, More>;
}

/**
 * A Supplier that computes its values from a shared state. Each call takes the lock.
 * @example
 * const nextTicket = desk.supplier((s) => s.issued++);
 * nextTicket(); // 0
 */
export interface SharedSupplier<A, Args extends unknown[] = []> {
  (...args: Args): A;
  /** Waits for the lock without blocking: `await nextTicket.async()`. */
  async(...args: Args): Promise<Awaited<A>>;
  /** Changes each value: `nextTicket.map(String)`. */
  map<B>(f: (value: A) => B): SharedSupplier<B, Args>;
  /** Draws once, and gives `none` if the test fails: `nextTicket.filter((n) => n < 100)`. */
  filter<B extends A>(test: (value: A) => value is B): SharedSupplier<Option<B>, Args>;
  filter(test: Test<A>): SharedSupplier<Option<A>, Args>;
  /** Draws from this, then from `other`, under one lock: `nextTicket.zip(nextTicket)`. */
  zip<B>(other: (...args: Args) => B): SharedSupplier<[A, B], Args>;
  zip<B, More extends Longer<Args>>(other: (...args: More) => B): SharedSupplier<[A, B], More>;
  /** Draws on the first call and repeats that value, in this thread: `nextTicket.memoize()`. */
  memoize(this: () => A): SharedSupplier<A>;
  /** Draws without end: `const [first, second] = nextTicket`. */
  [Symbol.iterator](...args: Args): Iterator<A>;
  /** Draws without end, and without blocking: `for await (const ticket of nextTicket)`. */
  [Symbol.asyncIterator](...args: Args): AsyncIterator<Awaited<A>>;
}
