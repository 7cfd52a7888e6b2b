/** New shared memory, or advice where the host has none. */
export function allocate(operation: string, bytes: number): SharedArrayBuffer {
  if (typeof SharedArrayBuffer !== "function") {
    throw new Error(
      `${operation}: SharedArrayBuffer is missing. In a browser, serve the page over HTTPS with ` +
        `"Cross-Origin-Opener-Policy: same-origin" and "Cross-Origin-Embedder-Policy: require-corp".`,
    );
  }
  return new SharedArrayBuffer(bytes);
}

/** Goes by the tag, since `instanceof` fails for a buffer from another realm. */
export function isShared(buffer: unknown, bytes: number): boolean {
  const shared = buffer as SharedArrayBuffer | undefined;
  return shared?.[Symbol.toStringTag] === "SharedArrayBuffer" && shared.byteLength === bytes;
}

/** A table by the id of a state, which every handle and copy of the package in this thread shares. */
export function perThread<Entry>(name: string): Map<string, Entry> {
  const host = globalThis as Record<symbol, Map<string, Entry> | undefined>;
  return (host[Symbol.for(name)] ??= new Map());
}
