/** Any function, for code that only passes values along. */
export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Says what kind of thing a value is, without running its `toString`. */
export function describe(value: unknown): string {
  if (value == null) return String(value);
  if (isThenable(value)) return "a promise";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function refuse(operation: string, problem: string): never {
  throw new TypeError(`${operation}: ${problem}.`);
}

export function unexpected(operation: string, expected: string, value: unknown): never {
  refuse(operation, `expected ${expected}, but got ${describe(value)}`);
}

export function expectFunction(operation: string, value: unknown): Callable {
  if (typeof value !== "function") unexpected(operation, "a function", value);
  return value as Callable;
}

/** Sets the name that `console.log` and stack traces show. */
export function rename<F extends Callable>(fn: F, name: string | undefined): F {
  return name && fn.name !== name ? Object.defineProperty(fn, "name", { value: name }) : fn;
}

/** For a function whose work must be over when it returns. */
export function expectSync(operation: string, value: unknown): Callable {
  const fn = expectFunction(operation, value);
  if (Symbol.toStringTag in fn)
    refuse(operation, "expected a function, but got an async or generator function");
  return fn;
}
