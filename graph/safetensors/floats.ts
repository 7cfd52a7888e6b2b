// The floats that can be read. Each fits f32 exactly.
type Reader = (view: DataView, count: number) => Float32Array;

/** A sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction) * 2 ** -24;
}

function fill<Items extends Float32Array | Uint32Array>(
  items: Items,
  item: (i: number) => number,
): Items {
  for (let i = 0; i < items.length; i++) items[i] = item(i);
  return items;
}

const fromBits = (count: number, bits: (i: number) => number): Float32Array =>
  new Float32Array(fill(new Uint32Array(count), bits).buffer);

export const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ["F32", (view, count) => fromBits(count, (i) => view.getUint32(4 * i, true))],
  [
    "F16",
    (view, count) => fill(new Float32Array(count), (i) => fromHalf(view.getUint16(2 * i, true))),
  ],
  // The upper half of an f32.
  ["BF16", (view, count) => fromBits(count, (i) => view.getUint16(2 * i, true) << 16)],
]);
