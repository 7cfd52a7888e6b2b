// Code in a link: deflated, in URL-safe base64, after the `#`, which no server is sent.

export const LINK_PREFIX = "code=";

/** A short link can inflate a thousandfold. */
const MOST_BYTES = 200_000;
const TOO_LONG = `A link holds at most ${MOST_BYTES / 1000} kB of code.`;

export async function encodeLink(code: string): Promise<string> {
  const text = new Blob([code]);
  if (text.size > MOST_BYTES) throw new RangeError(TOO_LONG);
  const deflated = new Response(text.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await deflated.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return LINK_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function decodeLink(fragment: string): Promise<string> {
  const base64 = fragment.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const chunks: BlobPart[] = [];
  let size = 0;
  const collect = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(chunk) {
      if ((size += chunk.length) > MOST_BYTES) throw new RangeError(TOO_LONG);
      chunks.push(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    await new Blob([bytes])
      .stream()
      .pipeThrough(new DecompressionStream("deflate"))
      .pipeTo(collect);
  } catch (cause) {
    if (cause instanceof RangeError) throw cause;
    throw new Error("This link is damaged or cut short. Ask for it again.", { cause });
  }
  return new Blob(chunks).text();
}
