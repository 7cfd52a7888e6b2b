import { appendFileSync } from "node:fs";

/** Writes a safetensors file the size of distilgpt2: one large table, and many smaller weights. */
export function writeCheckpoint(path) {
  const counts = [50_257 * 768, ...Array(73).fill(768 * 768)];
  let end = 0;
  const entries = counts.map((count, i) => [
    `weight${i}`,
    { dtype: "F32", shape: [count], data_offsets: [end, (end += 4 * count)] },
  ]);
  const header = JSON.stringify(Object.fromEntries(entries));
  const length = Buffer.alloc(8);
  length.writeUInt32LE(header.length);
  appendFileSync(path, Buffer.concat([length, Buffer.from(header)]));
  // In small pieces, since a child process starts with its parent's peak memory as its own.
  const piece = Buffer.alloc(64 * 768, 1);
  for (let left = end; left > 0; left -= piece.length)
    appendFileSync(path, piece.subarray(0, left));
}
