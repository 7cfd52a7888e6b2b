import { exact } from "../arguments.js";
import { refuse, show, withContext } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { param } from "../operations/sources.js";
import { countOf, formatShape, sameShape, toShape, type Shape } from "../shape.js";
import { storeOf } from "../store.js";
import { toDataShape, type Tensor } from "../tensor.js";
import { READERS } from "./floats.js";
import { readHeader, type Header } from "./header.js";

/**
 * The weights in a safetensors file.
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

function readWeight(bytes: Uint8Array, { entries }: Header, name: string, wanted?: Shape): Tensor {
  const { dtype, shape, start, end } =
    entries.get(name) ??
    refuse(
      `the file has no weight ${show(name)}. The nearest names are ${show(nearestNames(String(name), entries.keys()))}.`,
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

function toBytes(file: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(file))
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (Object.prototype.toString.call(file) === "[object ArrayBuffer]") return new Uint8Array(file);
  refuse(`${show(file)} is not a file's bytes. Pass a Uint8Array or an ArrayBuffer.`);
}

/**
 * Checks a safetensors file, and gives its weights. It keeps the bytes, and converts a weight only
 * when that is asked for.
 *
 * @example
 * const checkpoint = readSafetensors(await readFile("model.safetensors"));
 */
export const readSafetensors = /*#__PURE__*/ exact(
  "readSafetensors",
  (file: Uint8Array | ArrayBuffer): Checkpoint =>
    withContext("readSafetensors", () => {
      const bytes = toBytes(file);
      const header = readHeader(bytes);
      return {
        contents: new Map(
          Array.from(header.entries, ([name, { dtype, shape }]) => [
            name,
            { dtype, shape: [...shape] },
          ]),
        ),
        metadata: header.metadata,
        get: exact("get", (name: string, shape?: Shape) => readWeight(bytes, header, name, shape)),
      };
    }),
);

/**
 * A param with the name and the numbers of a weight. If a shape is given, the weight must have it.
 *
 * @example
 * linear(g, x, loadParam(g, checkpoint, "fc.weight", [1000, 512]));
 */
export const loadParam = /*#__PURE__*/ exact(
  "loadParam",
  (g: Graph, checkpoint: Checkpoint, name: string, shape?: Shape): Value => {
    storeOf("loadParam", g);
    return withContext("loadParam", () => {
      if (typeof checkpoint?.get !== "function") {
        refuse(`${show(checkpoint)} is not a checkpoint. Pass what readSafetensors gives.`);
      }
      const weight = checkpoint.get(name, shape);
      return param(g, weight.shape, { name, data: weight.data });
    });
  },
);
