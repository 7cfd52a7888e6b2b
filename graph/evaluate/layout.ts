// Kernels that move numbers. Like every kernel, each fills `out`, which is not empty.
import { countOf } from "../shape.js";
import type { Tensor } from "../tensor.js";

export function stridesOf(shape: readonly number[]): number[] {
  return shape.map((_, axis) => countOf(shape.slice(axis + 1)));
}

/** Strides that stay in place along unit axes, and so repeat them. */
export function broadcastStrides(shape: readonly number[]): number[] {
  return stridesOf(shape).map((stride, axis) => (shape[axis] === 1 ? 0 : stride));
}

/** Visits each position of `shape` in row-major order, with its offset under other strides. */
export function forEachOffset(
  shape: readonly number[],
  strides: readonly number[],
  visit: (offset: number, position: number) => void,
): void {
  const counters = shape.map(() => 0);
  const count = countOf(shape);
  for (let position = 0, offset = 0; position < count; position++) {
    visit(offset, position);
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      offset += strides[axis]!;
      if (++counters[axis]! < shape[axis]!) break;
      offset -= strides[axis]! * shape[axis]!;
      counters[axis] = 0;
    }
  }
}

function copyStrided(out: Tensor, x: Tensor, strides: readonly number[], first = 0): void {
  forEachOffset(out.shape, strides, (offset, position) => {
    out.data[position] = x.data[first + offset]!;
  });
}

export function broadcast(out: Tensor, x: Tensor): void {
  copyStrided(out, x, broadcastStrides(x.shape));
}

export function permute(out: Tensor, x: Tensor, axes: readonly number[]): void {
  const strides = stridesOf(x.shape);
  const permuted = axes.map((axis) => strides[axis]!);
  copyStrided(out, x, permuted);
}

export function slice(out: Tensor, x: Tensor, axis: number, start: number, step: number): void {
  const strides = stridesOf(x.shape);
  const stride = strides[axis]!;
  // A step that is never taken may be too large to add exactly.
  const stepStride = out.shape[axis] === 1 ? 0 : stride * step;
  copyStrided(out, x, strides.with(axis, stepStride), stride * start);
}

export function gather(out: Tensor, x: Tensor, indices: Tensor, axis: number): void {
  const item = countOf(x.shape.slice(axis + 1));
  let position = 0;
  for (let block = 0; block < x.data.length; block += x.shape[axis]! * item) {
    for (const index of indices.data) {
      for (let i = 0; i < item; i++) out.data[position++] = x.data[block + index * item + i]!;
    }
  }
}

export function concat(out: Tensor, parts: readonly Tensor[], axis: number): void {
  const blocks = countOf(out.shape.slice(0, axis));
  let position = 0;
  for (let block = 0; block < blocks; block++) {
    for (const { data } of parts) {
      const length = data.length / blocks;
      for (let i = 0; i < length; i++) out.data[position++] = data[block * length + i]!;
    }
  }
}
