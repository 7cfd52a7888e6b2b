// Any JSON data as a shared state. Observers share the thread's frozen snapshot, and a chain that
// may write gets a copy of it.
import { describe, refuse } from "../../checks.js";
import type { Draft, OpenDraft } from "../draft.js";
import { allocate } from "../memory.js";
import { bytesForJson, Cell, cellOf } from "./cell.js";
import { frozenData, takeSnapshot } from "./snapshot.js";

/** The text must fit in a string, and V8's longest has under 2^29 characters. */
const LARGEST_MAX_BYTES = 2 ** 28;

export function shareJson(
  operation: string,
  initial: unknown,
  maxBytes: number,
): SharedArrayBuffer {
  if (!Number.isInteger(maxBytes) || maxBytes < 1 || maxBytes > LARGEST_MAX_BYTES) {
    refuse(operation, "maxBytes must be a whole number from 1 to 2 ** 28 (256 MiB)");
  }
  if (typeof initial !== "object" || initial === null) {
    const cure = "A state is changed in place, so wrap it, as in { value }";
    refuse(operation, `expected an object or an array, but got ${describe(initial)}. ${cure}`);
  }
  const snapshot = takeSnapshot(operation, initial, maxBytes);
  const buffer = allocate(operation, bytesForJson(maxBytes));
  new Cell(buffer).write(operation, snapshot);
  return buffer;
}

/** A copy that can be changed. Each array and object in it is added to `made`. */
function workingCopy(original: object, made: Set<object>): object {
  const copyOf = (item: unknown) =>
    typeof item === "object" && item !== null ? workingCopy(item, made) : item;
  if (Array.isArray(original)) {
    const items = original.map(copyOf);
    made.add(items);
    return items;
  }
  const fields: Record<string, unknown> = { ...original };
  for (const key of Object.keys(fields)) {
    if (typeof fields[key] === "object") fields[key] = copyOf(fields[key]);
  }
  made.add(fields);
  return fields;
}

class JsonDraft implements Draft<object> {
  /** Made on first use, so that `read` copies nothing. */
  #copy: { root: object; parts: Set<object> } | undefined;
  #committed = false;

  constructor(
    private readonly operation: string,
    private readonly cell: Cell,
    private readonly writes: boolean,
  ) {}

  value(): object {
    if (!this.writes) return frozenData(this.cell.read());
    if (!this.#copy) {
      const parts = new Set<object>();
      this.#copy = { root: workingCopy(this.cell.read().data, parts), parts };
    }
    return this.#copy.root;
  }

  snapshot(): object {
    if (!this.#copy) return frozenData(this.cell.read());
    // A chain may pass maxBytes on its way, as long as it ends within it.
    return frozenData(takeSnapshot(this.operation, this.#copy.root, LARGEST_MAX_BYTES));
  }

  commit(): void {
    if (!this.#copy) return;
    const { root, parts } = this.#copy;
    // What the chain took out of the state, or put in from outside, is the caller's to change.
    const snapshot = takeSnapshot(this.operation, root, this.cell.maxBytes, (part) => {
      if (parts.has(part)) Object.freeze(part);
    });
    // Writing the same text would make every other thread decode it again.
    if (snapshot.text !== this.cell.read().text) this.cell.write(this.operation, snapshot);
    this.#committed = true;
  }

  close(): void {
    if (!this.#committed) this.#copy?.parts.forEach(Object.freeze);
  }
}

export function openJson(id: string, buffer: SharedArrayBuffer): OpenDraft<object> {
  const cell = cellOf(id, buffer);
  return (operation, writes) => new JsonDraft(operation, cell, writes);
}
