import { refuse, unexpected } from "../checks.js";
import { Supplier } from "../functions/supplier.js";
import { allocate, isShared } from "./memory.js";

const BYTES = 8;

function open(handle: CounterHandle): SharedCounter {
  if (!isShared(handle?.buffer, BYTES) || !Number.isSafeInteger(handle.step)) {
    unexpected("SharedCounter.from", "a counter's handle, sent by postMessage", handle);
  }
  // 64 bits, because a 32-bit count would wrap round within minutes.
  const drawn = new BigInt64Array(handle.buffer);
  const [start, step] = [BigInt(handle.start), BigInt(handle.step)];
  const counter = Supplier.of(() => {
    const value = Number(start + step * Atomics.add(drawn, 0, 1n));
    if (Number.isSafeInteger(value)) return value;
    throw new RangeError("SharedCounter: the count has left the safe integers, and would repeat.");
  }, "SharedCounter");
  return Object.defineProperty(counter, "handle", { value: handle }) as SharedCounter;
}

/**
 * Plain data that stands for a shared counter in another thread.
 * @example
 * worker.postMessage(ids.handle);
 */
export interface CounterHandle {
  readonly buffer: SharedArrayBuffer;
  readonly start: number;
  readonly step: number;
}

/**
 * A Supplier that never gives the same number twice, on any thread.
 * @example
 * const ids: SharedCounter = SharedCounter.create(1);
 * ids(); // 1
 */
export interface SharedCounter extends Supplier<number> {
  /** Send this to a worker, and open it there: `SharedCounter.from(handle)`. */
  readonly handle: CounterHandle;
}

/**
 * Counts across threads with no lock, so it also works on a browser's main thread.
 * @example
 * const ids = SharedCounter.create(1);
 * worker.postMessage(ids.handle);
 */
export const SharedCounter = {
  /** Counts from `start` by `step`: `SharedCounter.create(10, 5)` gives 10, 15, 20. */
  create(start = 0, step = 1): SharedCounter {
    if (!Number.isSafeInteger(start) || !Number.isSafeInteger(step) || step === 0) {
      refuse("SharedCounter.create", "start and step must be safe integers, and step not 0");
    }
    return open({ buffer: allocate("SharedCounter.create", BYTES), start, step });
  },
  /** Opens a counter in another thread: `SharedCounter.from(workerData)`. */
  from: open,
};
