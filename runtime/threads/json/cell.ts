// JSON text in shared memory, with the last state that this thread saw there. Use it under the lock.
import { perThread } from "../memory.js";
import { type Snapshot, tooLarge } from "./snapshot.js";
import { fromUtf8, toUtf8 } from "./text.js";

/** Byte offsets. The lock's word comes first. */
const LENGTH = 4;
const VERSION = 8;
const TEXT = 16;

export const bytesForJson = (maxBytes: number): number => TEXT + maxBytes;

export class Cell {
  readonly #length: Uint32Array;
  /** Counts the writes. It is a float because 32 bits could wrap round to a count seen before. */
  readonly #version: Float64Array;
  readonly #bytes: Uint8Array;
  #seen: { version: number; snapshot: Snapshot } | undefined;

  constructor(buffer: SharedArrayBuffer) {
    this.#length = new Uint32Array(buffer, LENGTH, 1);
    this.#version = new Float64Array(buffer, VERSION, 1);
    this.#bytes = new Uint8Array(buffer, TEXT);
  }

  get maxBytes(): number {
    return this.#bytes.length;
  }

  read(): Snapshot {
    const version = this.#version[0]!;
    if (this.#seen?.version !== version) {
      const text = fromUtf8(this.#bytes.subarray(0, this.#length[0]));
      this.#seen = { version, snapshot: { data: JSON.parse(text) as object, text } };
    }
    return this.#seen.snapshot;
  }

  write(operation: string, snapshot: Snapshot): void {
    const bytes = toUtf8(snapshot.text);
    if (bytes.length > this.maxBytes) tooLarge(operation, `${bytes.length}`, this.maxBytes);
    // Nothing throws from here on. A thread that is terminated here keeps the lock for ever, so
    // what it half wrote is never read.
    this.#bytes.set(bytes);
    this.#length[0] = bytes.length;
    this.#seen = { version: ++this.#version[0]!, snapshot };
  }
}

/** Weak, so that a state which is no longer used can be collected. */
const cells = () => perThread<WeakRef<Cell>>("state.macro/threads/cells");

let collected: FinalizationRegistry<string> | undefined;

function forget(id: string): void {
  if (!cells().get(id)?.deref()) cells().delete(id);
}

/** One cell serves every handle of a state in this thread, so a change is decoded only once. */
export function cellOf(id: string, buffer: SharedArrayBuffer): Cell {
  let cell = cells().get(id)?.deref();
  if (!cell) {
    cell = new Cell(buffer);
    cells().set(id, new WeakRef(cell));
    (collected ??= new FinalizationRegistry(forget)).register(cell, id);
  }
  return cell;
}
