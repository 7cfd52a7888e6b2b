// Checks that data would come back from JSON as it went in, and makes a copy of it.
import { describe, refuse } from "../../checks.js";
import { stringifyWithNegativeZero } from "./text.js";

/** Well within the call stack, since everything that walks the data recurses. */
const MAX_DEPTH = 500;

/** The longest path that an error shows in full. */
const SHOWN_STEPS = 16;

type Key = string | number;
type Fields = Record<string, unknown>;

export function tooLarge(operation: string, size: string, maxBytes: number): never {
  throw new RangeError(
    `${operation}: the state would take ${size} bytes as JSON, but maxBytes is ${maxBytes}. ` +
      `Remove data from it, or create it with a larger maxBytes.`,
  );
}

/** Such as `state.jobs[2]["due date"]`. */
function formatPath(path: readonly Key[]): string {
  const steps = path.map((key) =>
    /^[A-Za-z_$][\w$]*$/.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return `state${steps.slice(0, SHOWN_STEPS).join("")}${steps.length > SHOWN_STEPS ? "..." : ""}`;
}

/** Goes by the prototype's traits, since an array or an object may come from another realm. */
function isPlain(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (Array.isArray(value)) return Array.isArray(prototype);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

function describeInstance(value: object): string {
  const prototype = Object.getPrototypeOf(value) ?? {};
  const name = Object.hasOwn(prototype, "constructor") && prototype.constructor?.name;
  return name ? `an instance of ${name}` : "an object with a prototype of its own";
}

class Copier {
  hasNegativeZero = false;
  /** The text is at least this long, so data that is far too large is refused without all being read. */
  #leastBytes = 0;
  readonly #path: Key[] = [];
  readonly #ancestors: object[] = [];

  constructor(
    private readonly operation: string,
    private readonly maxBytes: number,
    private readonly onCopied: ((original: object) => void) | undefined,
  ) {}

  copy(value: unknown): unknown {
    this.#count(typeof value === "string" ? value.length + 2 : 1);
    switch (typeof value) {
      case "string":
      case "boolean":
        return value;
      case "number":
        if (!Number.isFinite(value)) this.#refuse(`is ${value}`, "Store a finite number, or null");
        if (Object.is(value, -0)) this.hasNegativeZero = true;
        return value;
      case "object":
        return value && this.#copyContainer(value);
      case "undefined":
        return this.#refuse("is undefined", "Remove it, or store null");
      default:
        return this.#refuse(`is ${describe(value)}`);
    }
  }

  #copyContainer(value: object): object {
    if (!isPlain(value)) this.#refuse(`is ${describeInstance(value)}`);
    const cycleStart = this.#ancestors.indexOf(value);
    if (cycleStart >= 0) {
      const target = formatPath(this.#path.slice(0, cycleStart));
      this.#refuse(`is a cycle back to ${target}`, "Store an id in its place");
    }
    if (this.#ancestors.push(value) > MAX_DEPTH) {
      const problem = `is nested over ${MAX_DEPTH} levels deep. Store it in a flatter form`;
      refuse(this.operation, `${formatPath(this.#path)} ${problem}`);
    }
    const [symbol] = Object.getOwnPropertySymbols(value);
    if (symbol) this.#refuse(`has the key ${String(symbol)}`, "Use a string as the key");
    const copy = Array.isArray(value) ? this.#copyItems(value) : this.#copyFields(value);
    this.#ancestors.pop();
    this.onCopied?.(value);
    return copy;
  }

  #copyItems(items: unknown[]): unknown[] {
    const copy: unknown[] = [];
    for (let i = 0; i < items.length; i++) copy.push(this.#copyAt(i, items[i]));
    // `values` is the quick way to count, as `keys` would make a string of every index.
    if (Object.values(items).length > items.length) {
      this.#path.push(Object.keys(items)[items.length]!);
      this.#refuse("is a named property of an array", "Keep it in an object beside the array");
    }
    return copy;
  }

  #copyFields(fields: object): Fields {
    // A spread runs each getter once, and keeps a field named `__proto__` as a field.
    const copy: Fields = { ...fields };
    for (const key of Object.keys(copy)) {
      this.#count(key.length);
      const value = copy[key];
      const copied = this.#copyAt(key, value);
      if (copied !== value) copy[key] = copied;
    }
    return copy;
  }

  #copyAt(key: Key, value: unknown): unknown {
    this.#path.push(key);
    const copy = this.copy(value);
    this.#path.pop();
    return copy;
  }

  #count(bytes: number): void {
    this.#leastBytes += bytes;
    if (this.#leastBytes <= this.maxBytes) return;
    tooLarge(this.operation, `at least ${this.#leastBytes}`, this.maxBytes);
  }

  #refuse(
    problem: string,
    cure = "Convert it to text, a number, an array or a plain object",
  ): never {
    refuse(this.operation, `${formatPath(this.#path)} ${problem}, which JSON cannot hold. ${cure}`);
  }
}

/** A state that is never changed, with its JSON. Only `frozenData` may hand it out. */
export interface Snapshot {
  readonly data: object;
  readonly text: string;
}

/** `onCopied` is told of each array and object in the original. */
export function takeSnapshot(
  operation: string,
  original: object,
  maxBytes: number,
  onCopied?: (original: object) => void,
): Snapshot {
  const copier = new Copier(operation, maxBytes, onCopied);
  const data = copier.copy(original) as object;
  const text = copier.hasNegativeZero ? stringifyWithNegativeZero(data) : JSON.stringify(data);
  return { data, text };
}

function freezeDeeply(value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  for (const item of Array.isArray(value) ? value : Object.values(value)) freezeDeeply(item);
  Object.freeze(value);
}

/** Freezing waits until now because it is slow, and makes later copying slow too. */
export function frozenData({ data }: Snapshot): object {
  if (!Object.isFrozen(data)) freezeDeeply(data);
  return data;
}
