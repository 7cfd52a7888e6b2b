// Kernels that combine many numbers. They accumulate in double precision.
import type { OperationOf } from "../operation.js";
import { countOf, padShape } from "../shape.js";
import type { Tensor } from "../tensor.js";
import { broadcastStrides, forEachOffset, stridesOf } from "./layout.js";
import { REDUCE } from "./scalar.js";

type Four = [number, number, number, number];

export function conv(out: Tensor, x: Tensor, filter: Tensor, settings: OperationOf<"Conv">): void {
  const [, channels, height, width] = x.shape as Four;
  const [, , filterHeight, filterWidth] = filter.shape as Four;
  const [images, filters, rows, columns] = out.shape as Four;
  const { stride, padding } = settings;

  function weighWindow(image: number, firstWeight: number, top: number, left: number): number {
    let total = 0;
    for (let channel = 0, weight = firstWeight; channel < channels; channel++) {
      const plane = (image * channels + channel) * height * width;
      for (let row = top; row < top + filterHeight; row++) {
        for (let column = left; column < left + filterWidth; column++) {
          const inside = row >= 0 && row < height && column >= 0 && column < width;
          total += filter.data[weight++]! * (inside ? x.data[plane + row * width + column]! : 0);
        }
      }
    }
    return total;
  }

  let position = 0;
  for (let image = 0; image < images; image++) {
    for (let f = 0; f < filters; f++) {
      const firstWeight = f * channels * filterHeight * filterWidth;
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const [top, left] = [row * stride[0] - padding[0], column * stride[1] - padding[1]];
          out.data[position++] = weighWindow(image, firstWeight, top, left);
        }
      }
    }
  }
}

export function matMul(out: Tensor, a: Tensor, b: Tensor): void {
  const leading = out.shape.slice(0, -2);
  const [rows, columns] = out.shape.slice(-2) as [number, number];
  const inner = a.shape.at(-1)!;
  const [startsInA, startsInB] = [a, b].map(({ shape }) => {
    const starts = new Uint32Array(countOf(leading));
    const strides = broadcastStrides(padShape(shape, out.shape.length));
    forEachOffset(leading, strides, (offset, matrix) => (starts[matrix] = offset));
    return starts;
  }) as [Uint32Array, Uint32Array];

  let position = 0;
  startsInA.forEach((startInA, matrix) => {
    const startInB = startsInB[matrix]!;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        let total = 0;
        for (let k = 0; k < inner; k++) {
          total += a.data[startInA + row * inner + k]! * b.data[startInB + k * columns + column]!;
        }
        out.data[position++] = total;
      }
    }
  });
}

/** Visits each group of numbers that differ only along `axes`, with the offset of its first. */
function forEachGroup(
  x: Tensor,
  axes: readonly number[],
  visit: (group: Float32Array, first: number, position: number) => void,
): void {
  const strides = stridesOf(x.shape);
  const along = (list: number[]) => list.filter((_, axis) => axes.includes(axis));
  const across = (list: number[]) => list.filter((_, axis) => !axes.includes(axis));
  const [groupShape, groupStrides] = [along(x.shape), along(strides)];
  const group = new Float32Array(countOf(groupShape));
  forEachOffset(across(x.shape), across(strides), (first, position) => {
    forEachOffset(groupShape, groupStrides, (offset, i) => (group[i] = x.data[first + offset]!));
    visit(group, first, position);
  });
}

export function reduce(out: Tensor, x: Tensor, { axes, op }: OperationOf<"Reduce">): void {
  forEachGroup(x, axes, (group, _first, position) => (out.data[position] = REDUCE[op](group)));
}

/** Maps each line along an axis by a function that is fitted to that line. */
function normalise(
  out: Tensor,
  x: Tensor,
  axis: number,
  fit: (line: Float32Array) => (number: number) => number,
): void {
  const stride = stridesOf(x.shape)[axis]!;
  forEachGroup(x, [axis], (line, first) => {
    const map = fit(line);
    line.forEach((number, i) => (out.data[first + i * stride] = map(number)));
  });
}

export function softmax(out: Tensor, x: Tensor, axis: number): void {
  normalise(out, x, axis, (line) => {
    const largest = REDUCE.max(line);
    const total = line.reduce((sum, number) => sum + Math.exp(number - largest), 0);
    return (number) => Math.exp(number - largest) / total;
  });
}

export function layernorm(out: Tensor, x: Tensor, axis: number, eps: number): void {
  normalise(out, x, axis, (line) => {
    const mean = REDUCE.mean(line);
    const variance = line.reduce((sum, number) => sum + (number - mean) ** 2, 0) / line.length;
    return (number) => (number - mean) / Math.sqrt(variance + Math.fround(eps));
  });
}
