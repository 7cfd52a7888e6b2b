/**
 * As in Node, a program has not ended while a timer is pending. Replaces the global timers, and
 * gives a function that waits for the last of them and tells when that was.
 */
export function trackTimers(): () => Promise<number> {
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const pending = new Set<unknown>();
  let onIdle = () => {};

  const forget = (id: unknown) => {
    if (pending.delete(id) && pending.size === 0) onIdle();
  };
  const tracked =
    (start: (callback: () => void, delay?: number) => unknown, repeats: boolean) =>
    (callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) => {
      const id = start(() => {
        callback(...args);
        if (!repeats) forget(id);
      }, delay);
      pending.add(id);
      return id;
    };
  const clear = (id?: number) => (clearTimeout(id), forget(id));

  Object.assign(globalThis, {
    setTimeout: tracked(setTimeout, false),
    setInterval: tracked(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });

  return async () => {
    for (;;) {
      const idleSince = performance.now();
      // Promise callbacks that are still to run may set more timers.
      await new Promise((resolve) => setTimeout(resolve));
      if (pending.size === 0) return idleSince;
      await new Promise<void>((resolve) => (onIdle = resolve));
    }
  };
}
