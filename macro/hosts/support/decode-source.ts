/** The encoding that the byte-order mark gives, or else UTF-8. */
export function encodingOf(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
}

/** Reads UTF-8, or UTF-16 that has a byte-order mark. The mark goes, and line ends become LF. */
export function decodeSource(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`it is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
  // Source can hold a NUL only inside a string or a comment, so never this early.
  if (text.slice(0, 2).includes("\0")) {
    throw new Error(
      "it is UTF-16 with no byte-order mark, UTF-32 or not text at all. Save it as UTF-8.",
    );
  }
  return text.replace(/\r\n?/g, "\n");
}
