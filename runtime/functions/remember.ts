/**
 * Other objects with a `then`, such as query builders, may start work each time that it is called.
 * The tag covers a promise from another realm.
 */
function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof Promise || Object.prototype.toString.call(value) === "[object Promise]";
}

/** Calls `compute` until it has given a value that does not reject, and then lets go of it. */
export function remember<T>(compute: (() => T) | undefined): () => T {
  let kept: { value: T } | undefined;
  const succeed = () => (compute = undefined);
  const forget = () => (kept = undefined);
  return () => {
    if (kept) return kept.value;
    const value = compute!();
    kept = { value };
    if (isPromise(value)) void value.then(succeed, forget);
    else succeed();
    return value;
  };
}
