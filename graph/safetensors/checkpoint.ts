import { exact } from "../arguments.js";
import { refuse, show, withContext } from "../error.js";
import { countOf, formatShape, sameShape, toShape, type Shape } from "../shape.js";
import { toDataShape, type Tensor } from "../tensor.js";
import { READERS } from "./floats.js";
import { readHeader, type Entry } from "./header.js";

/**
 * The weights in a safetensors file, or in all the shards of one model.
 *
 * @example
 * const { shape, data } = checkpoint.get("fc.bias");
 */
export interface Checkpoint {
  /** The type and the shape of each weight, by name. */
  readonly contents: ReadonlyMap<
    string,
    { readonly dtype: string; readonly shape: readonly number[] }
  >;
  /** The notes that the file's writer left in it. */
  readonly metadata: Readonly<Record<string, string>>;
  /** A copy of a weight, as f32. If a shape is given, the weight must have it. */
  readonly get: (name: string, shape?: Shape) => Tensor;
}

/** An entry of a header, with the file that it describes. */
export interface Weight extends Entry {
  readonly bytes: Uint8Array;
}

/** The names that share the most with the one that is missing, at either end. */
function nearestNames(name: string, names: Iterable<string>): string[] {
  function shared(other: string, at: (i: number) => number): number {
    let count = 0;
    while (count < name.length && name.at(at(count)) === other.at(at(count))) count++;
    return count;
  }
  const scored = Array.from(names, (other) => ({
    other,
    score: shared(other, (i) => i) + shared(other, (i) => -1 - i),
  }));
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, 3)
    .map(({ other }) => other);
}

function readWeight(entries: ReadonlyMap<string, Weight>, name: string, wanted?: Shape): Tensor {
  const { dtype, shape, start, end, bytes } =
    entries.get(name) ??
    refuse(
      `the checkpoint has no weight ${show(name)}. The nearest names are ${show(nearestNames(String(name), entries.keys()))}.`,
    );
  if (wanted !== undefined && !sameShape(shape, toShape(wanted))) {
    refuse(
      `${show(name)} has the shape ${show(shape)}, not ${formatShape(wanted)}. Check the model's sizes.`,
    );
  }
  const read =
    READERS.get(dtype) ??
    refuse(`${show(name)} holds ${show(dtype)}. Save it as F32, F16 or BF16.`);
  const count = countOf(withContext(show(name), () => toDataShape(shape)));
  return {
    shape: [...shape],
    data: read(new DataView(bytes.buffer, bytes.byteOffset + start, end - start), count),
  };
}

export function toBytes(file: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(file))
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (Object.prototype.toString.call(file) === "[object ArrayBuffer]") return new Uint8Array(file);
  const cure = Array.isArray(file)
    ? "For shards, use readShardedSafetensors."
    : "Pass a Uint8Array or an ArrayBuffer.";
  refuse(`${show(file)} is not a file's bytes. ${cure}`);
}

export function readFile(file: Uint8Array | ArrayBuffer) {
  const bytes = toBytes(file);
  const { entries, metadata } = readHeader(bytes);
  const weights = new Map<string, Weight>(
    Array.from(entries, ([name, entry]) => [name, { ...entry, bytes }]),
  );
  return { weights, metadata };
}

const copyingGetters = /*#__PURE__*/ new WeakSet<Checkpoint["get"]>();

/** Whether `get` is known to give a new array each time, as a caller's own might not. */
export const givesCopies = ({ get }: Checkpoint): boolean => copyingGetters.has(get);

export function checkpointOf(
  weights: ReadonlyMap<string, Weight>,
  metadata: Checkpoint["metadata"],
): Checkpoint {
  const get = exact("get", (name: string, shape?: Shape) => readWeight(weights, name, shape));
  copyingGetters.add(get);
  const contents = new Map(
    Array.from(weights, ([name, { dtype, shape }]) => [name, { dtype, shape: [...shape] }]),
  );
  return { contents, metadata, get };
}
