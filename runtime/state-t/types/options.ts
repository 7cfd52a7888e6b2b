// The options of asynchronous work. Types only.

/** `AbortSignal`, or the least of it in a project that has the types of neither DOM nor Node. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Declared } }
  ? Declared
  : { readonly aborted: boolean; readonly reason: unknown };

/** For an asynchronous run: `checkout.run(cart, { signal: AbortSignal.timeout(5000) })`. */
export interface RunOptions {
  /** Cancels the run, which waits for its clean-ups and then rejects with the signal's reason. */
  readonly signal?: Signal | undefined;
  /** Is given each exception that has no caller to receive it. By default, `console.error` is. */
  readonly onLostError?: ((thrown: unknown) => void) | undefined;
}

/** For `timeout` and `race`: `charge.timeout(500, () => "slow", { wait: true })`. */
export interface WaitOptions {
  /** Whether to wait for the clean-ups of the actions that are cancelled. By default, no. */
  readonly wait?: boolean | undefined;
}

/** For `all`: `Shop.all(lookups, { concurrency: 4 })`. */
export interface AllOptions<S> {
  /** Gives the new state when several actions change it. Without it, that is a TypeError. */
  readonly merge?: ((start: S, ends: S[]) => S) | undefined;
  /** How many actions may run at once. By default, all. */
  readonly concurrency?: number | undefined;
}

/** For `retry`: `charge.retry({ times: 3, delay: (attempt) => 100 * 2 ** attempt })`. */
export interface RetryOptions<E> {
  /** How many more tries may follow the first. */
  readonly times: number;
  /** Milliseconds to wait before another try, or a function of the attempt's number. */
  readonly delay?: number | ((attempt: number) => number) | undefined;
  /** Whether an error is worth another try. By default, every error is. */
  readonly when?: ((error: E) => boolean) | undefined;
}
