// JSON data to UTF-8 and back.

/** Like `JSON.stringify`, which is much faster but writes -0 as 0. `JSON.parse` reads both. */
export function stringifyWithNegativeZero(value: unknown): string {
  if (Object.is(value, -0)) return "-0";
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(stringifyWithNegativeZero).join()}]`;
  const fields = Object.entries(value).map(
    ([key, item]) => `${JSON.stringify(key)}:${stringifyWithNegativeZero(item)}`,
  );
  return `{${fields.join()}}`;
}

// An AudioWorklet has neither TextEncoder nor TextDecoder, so there the URI functions convert.
// They need text without lone surrogates, which `JSON.stringify` escapes.

export function toUtf8(text: string): Uint8Array {
  if (typeof TextEncoder === "function") return new TextEncoder().encode(text);
  return Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0));
}

export function fromUtf8(shared: Uint8Array): string {
  // Browsers refuse to decode shared memory, so this decodes a copy.
  if (typeof TextDecoder === "function") return new TextDecoder().decode(shared.slice());
  const bytes = Array.from(shared, (byte) => String.fromCharCode(byte));
  return decodeURIComponent(escape(bytes.join("")));
}
