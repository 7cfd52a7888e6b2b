import type { DType } from "./dtype.js";
import { refuse, show } from "./error.js";
import { countOf, formatShape, isFixed, toShape, type Shape } from "./shape.js";

/**
 * Numbers with a shape, in row-major order.
 *
 * @example
 * const tensor: Tensor = { shape: [2, 2], data: Float32Array.of(1, 2, 3, 4) };
 */
export interface Tensor<Data = Float32Array> {
  shape: number[];
  data: Data;
}

/**
 * The array that holds a tensor of each dtype. These are the arrays that ONNX Runtime uses.
 *
 * @example
 * const ids: Tensor<TensorData["int64"]> = { shape: [2], data: BigInt64Array.of(101n, 102n) };
 */
export interface TensorData {
  float32: Float32Array;
  int64: BigInt64Array;
  bool: Uint8Array;
}

/**
 * What can be passed as a tensor: its data may be any array of numbers.
 *
 * @example
 * evaluate(g, [{ shape: [1, 2], data: [0.5, 2] }]);
 */
export interface TensorLike<Item = number> {
  readonly shape: readonly number[];
  readonly data: ArrayLike<Item>;
}

/** An element of any dtype, as a caller may write it. */
export type Element = number | bigint | boolean;

/** Elements as the graph holds them: int64 as doubles, and bool as the floats 0 and 1. */
export type Numbers = Float32Array | Float64Array;
export type HeldTensor = Tensor<Numbers>;

export function allocate(dtype: DType, count: number): Numbers {
  return dtype === "int64" ? new Float64Array(count) : new Float32Array(count);
}

/** A copy for the caller. */
export function toTensor({ shape, data }: HeldTensor, dtype: DType): Tensor<TensorData[DType]> {
  if (dtype === "int64")
    return { shape: [...shape], data: BigInt64Array.from(data, (n) => BigInt(n)) };
  return {
    shape: [...shape],
    data: dtype === "bool" ? new Uint8Array(data) : new Float32Array(data),
  };
}

/** 1 GiB of f32. */
export const MAX_ELEMENTS = 2 ** 28;

/** Checks the shape of numbers that are to be held in memory. */
export function toDataShape(shape: Shape): readonly number[] {
  const sizes = toShape(shape);
  if (!isFixed(sizes)) {
    refuse(
      `data cannot have the shape ${formatShape(sizes)}. Use fixed sizes; broadcast can add the rest.`,
    );
  }
  if (countOf(sizes) > MAX_ELEMENTS) {
    refuse(`${formatShape(sizes)} passes the limit of 2^28 numbers in a tensor. Split it.`);
  }
  return sizes;
}

const ELEMENTS: Record<DType, { wanted: string; accepts(item: unknown): boolean }> = {
  float32: { wanted: "a number", accepts: (item) => typeof item === "number" },
  int64: {
    wanted: "a whole number within ±(2^53 - 1)",
    accepts: (item) => Number.isSafeInteger(typeof item === "bigint" ? Number(item) : item),
  },
  bool: {
    wanted: "true, false, 0 or 1",
    accepts: (item) => [true, false, 0, 1, 0n, 1n].includes(item as Element),
  },
};

/** Checks a number that stands beside a value of the dtype. */
export function checkFits(number: number, dtype: DType): void {
  const { wanted, accepts } = ELEMENTS[dtype];
  if (typeof number === "number" && accepts(number)) return;
  const cure = dtype === "float32" ? "" : ' For fractions, first convert with cast(x, "float32").';
  refuse(`${show(number)} does not fit ${dtype}. Pass ${wanted}.${cure}`);
}

const handedOver = /*#__PURE__*/ new WeakSet<object>();

/** Lets `toNumbers` keep these floats and not copy them. Nothing else may hold them. */
export function handOver(data: Float32Array): void {
  handedOver.add(data);
}

/** Checks a caller's data, and gives a copy to hold. */
export function toNumbers(
  shape: readonly number[],
  dtype: DType,
  data: ArrayLike<Element>,
): Numbers {
  if (typeof data !== "object" || typeof data?.length !== "number") {
    refuse(`the data for ${formatShape(shape)} must be an array of numbers, not ${show(data)}.`);
  }
  if (data.length !== countOf(shape)) {
    refuse(
      `the shape ${formatShape(shape)} needs data of length ${countOf(shape)}, ` +
        `not ${data.length}. Pass one flat array, in row-major order.`,
    );
  }
  const isFloat = dtype === "float32";
  const { wanted, accepts } = ELEMENTS[dtype];
  // A typed array holds one type, so for floats its first item speaks for all.
  const unchecked = isFloat && ArrayBuffer.isView(data) ? Math.min(data.length, 1) : data.length;
  for (let i = 0; i < unchecked; i++) {
    if (accepts(data[i])) continue;
    const meant = isFloat && { bigint: "int64", boolean: "bool" }[typeof data[i] as string];
    refuse(
      `item ${i} of the data for ${formatShape(shape)} is ${show(data[i])}, not ${wanted}.` +
        (meant ? ` For such data, make an input or a constant with { dtype: "${meant}" }.` : ""),
    );
  }
  if (isFloat && handedOver.delete(data)) return data as Float32Array;
  if (isFloat) return new Float32Array(data as ArrayLike<number>);
  return allocate(dtype, data.length).map((_, i) => Number(data[i]) + 0);
}

export function checkTensor(tensor: TensorLike<Element>): void {
  if (typeof tensor !== "object" || tensor === null || !("shape" in tensor && "data" in tensor)) {
    refuse(`${show(tensor)} is not a tensor. Pass { shape, data }.`);
  }
  toDataShape(tensor.shape);
}

/** The number that every element equals, if there is one. NaN equals NaN here. */
export function uniformNumber(data: Numbers): number | undefined {
  const first = data[0];
  for (let i = 1; i < data.length; i++) {
    if (data[i] !== first && !Object.is(data[i], first)) return undefined;
  }
  return first;
}

const bitsOf = (data: Numbers) => new Int32Array(data.buffer, data.byteOffset, data.byteLength / 4);

export function hashData(data: Numbers): number {
  const bits = bitsOf(data);
  let hash = 0;
  for (let i = 0; i < bits.length; i++) hash = scramble(hash ^ bits[i]!);
  return hash;
}

export function sameData(a: Numbers, b: Numbers): boolean {
  const others = bitsOf(b);
  return a.length === b.length && bitsOf(a).every((bits, i) => bits === others[i]);
}

/** Maps 32 bits one to one onto 32 bits that look random (the MurmurHash3 finaliser's constants). */
export function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Checks that each number picks one of `size` items. */
export function checkIndices(indices: Numbers, size: number): void {
  for (const index of indices) {
    if (!Number.isInteger(index) || index < 0 || index >= size) {
      refuse(`the index ${index} is out of range. Use whole numbers from 0 to below ${size}.`);
    }
  }
}
