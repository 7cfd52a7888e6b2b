// What every implementation is given, and what it must answer.

/** The signal of a server, which outlives every request and never aborts. */
export const { signal } = new AbortController();

export const BINDS = 10_000;
export const CALLS = 500;
export const PATIENCE_MS = 5000;

/** A client library's call, which answers at once. */
export const call = async (value, signal) => (signal?.throwIfAborted(), value + 1);

export const ANSWERS = {
  binds: BINDS,
  request: 9 * CALLS,
  abortable: 9 * CALLS,
  timeout: CALLS,
  retry: BINDS,
  uninterruptible: BINDS,
};
