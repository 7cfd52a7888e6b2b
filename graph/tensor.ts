import { refuse, show } from "./error.js";
import { countOf, formatShape, isFixed, toShape, type Shape } from "./shape.js";

/**
 * Numbers with a shape, in row-major order.
 *
 * @example
 * const tensor: Tensor = { shape: [2, 2], data: Float32Array.of(1, 2, 3, 4) };
 */
export interface Tensor {
  shape: number[];
  data: Float32Array;
}

/**
 * What can be passed as a tensor: its data may be any array of numbers.
 *
 * @example
 * evaluate(g, [{ shape: [1, 2], data: [0.5, 2] }]);
 */
export interface TensorLike {
  readonly shape: readonly number[];
  readonly data: ArrayLike<number>;
}

/** 1 GiB of f32. */
export const MAX_ELEMENTS = 2 ** 28;

/** Checks the shape of numbers that are to be held in memory. */
export function toDataShape(shape: Shape): readonly number[] {
  const sizes = toShape(shape);
  if (!isFixed(sizes)) {
    refuse(
      `data cannot have the shape ${formatShape(sizes)}. Use fixed sizes; broadcast can add B.`,
    );
  }
  if (countOf(sizes) > MAX_ELEMENTS) {
    refuse(`${formatShape(sizes)} passes the limit of 2^28 numbers in a tensor. Split it.`);
  }
  return sizes;
}

export function checkData(shape: readonly number[], data: ArrayLike<number>): void {
  if (typeof data !== "object" || typeof data?.length !== "number") {
    refuse(`the data for ${formatShape(shape)} must be an array of numbers, not ${show(data)}.`);
  }
  if (data.length !== countOf(shape)) {
    refuse(
      `the shape ${formatShape(shape)} needs data of length ${countOf(shape)}, ` +
        `not ${data.length}. Pass one flat array, in row-major order.`,
    );
  }
  // A typed array holds one type, so its first item speaks for all.
  const unchecked = ArrayBuffer.isView(data) ? Math.min(data.length, 1) : data.length;
  for (let i = 0; i < unchecked; i++) {
    if (typeof data[i] !== "number") {
      refuse(`item ${i} of the data for ${formatShape(shape)} is ${show(data[i])}, not a number.`);
    }
  }
}

export function checkTensor(tensor: TensorLike): void {
  if (typeof tensor !== "object" || tensor === null || !("shape" in tensor && "data" in tensor)) {
    refuse(`${show(tensor)} is not a tensor. Pass { shape, data }.`);
  }
  checkData(toDataShape(tensor.shape), tensor.data);
}

/** The number that every element equals, if there is one. NaN equals NaN here. */
export function uniformNumber(data: Float32Array): number | undefined {
  const first = data[0];
  for (let i = 1; i < data.length; i++) {
    if (data[i] !== first && !Object.is(data[i], first)) return undefined;
  }
  return first;
}

const bitsOf = (data: Float32Array) => new Int32Array(data.buffer, data.byteOffset, data.length);

export function hashData(data: Float32Array): number {
  const bits = bitsOf(data);
  let hash = 0;
  for (let i = 0; i < bits.length; i++) hash = scramble(hash ^ bits[i]!);
  return hash;
}

export function sameData(a: Float32Array, b: Float32Array): boolean {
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
export function checkIndices(indices: Float32Array, size: number): void {
  for (const index of indices) {
    if (!Number.isInteger(index) || index < 0 || index >= size) {
      refuse(`the index ${index} is out of range. Use whole numbers from 0 to below ${size}.`);
    }
  }
}
