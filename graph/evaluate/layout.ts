// Kernels that move numbers. Like every kernel, each fills `out`, which is not empty.
import type { PadMode } from "../operation.js";
import { countOf } from "../shape.js";
import type { HeldTensor } from "../tensor.js";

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

function copyStrided(out: HeldTensor, x: HeldTensor, strides: readonly number[], first = 0): void {
  forEachOffset(out.shape, strides, (offset, position) => {
    out.data[position] = x.data[first + offset]!;
  });
}

export function broadcast(out: HeldTensor, x: HeldTensor): void {
  copyStrided(out, x, broadcastStrides(x.shape));
}

export function permute(out: HeldTensor, x: HeldTensor, axes: readonly number[]): void {
  const strides = stridesOf(x.shape);
  const permuted = axes.map((axis) => strides[axis]!);
  copyStrided(out, x, permuted);
}

export function slice(
  out: HeldTensor,
  x: HeldTensor,
  axis: number,
  start: number,
  step: number,
): void {
  const strides = stridesOf(x.shape);
  const stride = strides[axis]!;
  // A step that is never taken may be too large to add exactly.
  const stepStride = out.shape[axis] === 1 ? 0 : stride * step;
  copyStrided(out, x, strides.with(axis, stepStride), stride * start);
}

export function gather(out: HeldTensor, x: HeldTensor, indices: HeldTensor, axis: number): void {
  const item = countOf(x.shape.slice(axis + 1));
  let position = 0;
  for (let block = 0; block < x.data.length; block += x.shape[axis]! * item) {
    for (const index of indices.data) {
      for (let i = 0; i < item; i++) out.data[position++] = x.data[block + index * item + i]!;
    }
  }
}

export function concat(out: HeldTensor, parts: readonly HeldTensor[], axis: number): void {
  const blocks = countOf(out.shape.slice(0, axis));
  let position = 0;
  for (let block = 0; block < blocks; block++) {
    for (const { data } of parts) {
      const length = data.length / blocks;
      for (let i = 0; i < length; i++) out.data[position++] = data[block * length + i]!;
    }
  }
}

/** The item of an axis of `size` items that stands at `i`, which may lie outside. NaN is none. */
const PAD_SOURCE: Record<PadMode, (i: number, size: number) => number> = {
  constant: (i, size) => (i >= 0 && i < size ? i : NaN),
  edge: (i, size) => Math.max(0, Math.min(size - 1, i)),
  reflect: (i, size) => (i < size ? Math.abs(i) : 2 * (size - 1) - i),
};

export function pad(
  out: HeldTensor,
  x: HeldTensor,
  before: readonly number[],
  mode: PadMode,
  value: number,
): void {
  const [strides, outStrides] = [stridesOf(x.shape), stridesOf(out.shape)];
  for (let position = 0; position < out.data.length; position++) {
    let offset = 0;
    for (let axis = 0; axis < strides.length; axis++) {
      const i = Math.floor(position / outStrides[axis]!) % out.shape[axis]!;
      offset += PAD_SOURCE[mode](i - before[axis]!, x.shape[axis]!) * strides[axis]!;
    }
    out.data[position] = Number.isNaN(offset) ? value : x.data[offset]!;
  }
}
