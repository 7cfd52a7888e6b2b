// A flat record of numbers, held as one 64-bit float for each field.
import { describe, refuse, unexpected } from "../checks.js";
import type { Draft, OpenDraft } from "./draft.js";
import { allocate } from "./memory.js";

type Fields = Record<string, number>;

/** The lock's word comes first, padded so that the 8-byte numbers after it are aligned. */
const HEADER_BYTES = 8;

export const bytesForNumbers = (keys: readonly string[]): number => HEADER_BYTES + 8 * keys.length;

const FOR_OTHER_DATA = "To share other JSON data, give SharedState.create the option maxBytes";

function numbersOf(operation: string, keys: readonly string[], record: Fields): number[] {
  return keys.map((key) => {
    const value = record[key];
    if (typeof value === "number") return value;
    refuse(
      operation,
      `expected a number in "${key}", but got ${describe(value)}. ${FOR_OTHER_DATA}`,
    );
  });
}

export function shareNumbers(operation: string, initial: unknown) {
  if (Array.isArray(initial)) {
    refuse(operation, `expected a record of numbers, but got an array. ${FOR_OTHER_DATA}`);
  }
  if (Object.prototype.toString.call(initial) !== "[object Object]") {
    unexpected(operation, "a record of numbers", initial);
  }
  const keys = Object.keys(initial as Fields);
  const numbers = numbersOf(operation, keys, initial as Fields);
  const buffer = allocate(operation, bytesForNumbers(keys));
  new Float64Array(buffer, HEADER_BYTES).set(numbers);
  return { buffer, keys };
}

class NumbersDraft implements Draft<Fields> {
  readonly #record: Fields;

  constructor(
    private readonly operation: string,
    private readonly keys: readonly string[],
    private readonly shared: Float64Array,
    writes: boolean,
  ) {
    this.#record = Object.fromEntries(keys.map((key, i) => [key, shared[i]!]));
    if (!writes) Object.freeze(this.#record);
  }

  value(): Fields {
    return this.#record;
  }

  snapshot(): Fields {
    return Object.freeze({ ...this.#record });
  }

  commit(): void {
    const numbers = numbersOf(this.operation, this.keys, this.#record);
    const keys = Object.keys(this.#record);
    if (keys.length > numbers.length) {
      const added = keys.find((key) => !this.keys.includes(key));
      refuse(this.operation, `the state has no field "${added}"; give it to SharedState.create`);
    }
    this.shared.set(numbers);
  }

  close(): void {
    Object.freeze(this.#record);
  }
}

export function openNumbers(buffer: SharedArrayBuffer, keys: readonly string[]): OpenDraft<Fields> {
  const shared = new Float64Array(buffer, HEADER_BYTES);
  return (operation, writes) => new NumbersDraft(operation, keys, shared, writes);
}
