// A running program's values as text.
import { formatWithOptions, inspect } from "node-inspect-extracted";
import { LONGEST_TEXT, type Place } from "./messages.ts";

const OPTIONS = { depth: 6, breakLength: 100 };

/** An error with its fields and causes. Its stack is left out, since that names compiled code. */
function showError(this: Error, depth: number): string {
  const name = this.name === "Error" ? this.constructor.name : this.name;
  const heading = this.message ? `${name}: ${this.message}` : name;
  const fields = Object.getOwnPropertyNames(this)
    .filter((key) => !/^(name|message|stack|fileName|(line|column)Number)$/.test(key))
    .map((key) => [key, Reflect.get(this, key)]);
  if (fields.length === 0 || depth < 0) return heading;
  return `${heading} ${inspect(Object.fromEntries(fields), { ...OPTIONS, depth })}`;
}

// On the prototype, it reaches errors at any depth of a value.
Object.defineProperty(Error.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: showError,
  writable: true,
});

export function show(...values: unknown[]): string {
  const text = formatWithOptions(OPTIONS, ...values);
  if (text.length <= LONGEST_TEXT) return text;
  return `${text.slice(0, LONGEST_TEXT)}… ${text.length - LONGEST_TEXT} more characters`;
}

/** The frames of an error's stack that are in the program, innermost first. */
export function placesOf(error: unknown): Place[] {
  if (!(error instanceof Error)) return [];
  const frames = String(error.stack).matchAll(/program\.js:(\d+):(\d+)/g);
  return Array.from(frames, (frame) => ({ line: +frame[1]!, column: +frame[2]! - 1 }));
}
