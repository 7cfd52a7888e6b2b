// Kernels that combine many numbers. They accumulate in double precision.
import type { OperationOf } from "../operation.js";
import { countOf, padShape } from "../shape.js";
import type { HeldTensor, Numbers } from "../tensor.js";
import { broadcastStrides, forEachOffset, stridesOf } from "./layout.js";
import { REDUCE } from "./scalar.js";

export function matMul(out: HeldTensor, a: HeldTensor, b: HeldTensor): void {
  const leading = out.shape.slice(0, -2);
  const [rows, columns] = out.shape.slice(-2) as [number, number];
  const inner = a.shape.at(-1)!;
  const [startsInA, startsInB] = [a, b].map(({ shape }) => {
    const starts = new Uint32Array(countOf(leading));
    const strides = broadcastStrides(padShape(shape, out.shape.length));
    forEachOffset(leading, strides, (offset, matrix) => (starts[matrix] = offset));
    return starts;
  }) as [Uint32Array, Uint32Array];

  // A whole row at a time, so that both operands are read in order.
  const totals = new Float64Array(columns);
  startsInA.forEach((startInA, matrix) => {
    for (let row = 0; row < rows; row++) {
      totals.fill(0);
      for (let k = 0; k < inner; k++) {
        addScaled(
          totals,
          a.data[startInA + row * inner + k]!,
          b.data,
          startsInB[matrix]! + k * columns,
        );
      }
      out.data.set(totals, (matrix * rows + row) * columns);
    }
  });
}

function addScaled(totals: Float64Array, factor: number, numbers: Numbers, first: number): void {
  for (let i = 0; i < totals.length; i++) totals[i]! += factor * numbers[first + i]!;
}

/** Visits each group of numbers that differ only along `axes`, with the offset of its first. */
function forEachGroup(
  x: HeldTensor,
  axes: readonly number[],
  visit: (group: Float64Array, first: number, position: number) => void,
): void {
  const strides = stridesOf(x.shape);
  const along = (list: number[]) => list.filter((_, axis) => axes.includes(axis));
  const across = (list: number[]) => list.filter((_, axis) => !axes.includes(axis));
  const [groupShape, groupStrides] = [along(x.shape), along(strides)];
  const group = new Float64Array(countOf(groupShape));
  forEachOffset(across(x.shape), across(strides), (first, position) => {
    forEachOffset(groupShape, groupStrides, (offset, i) => (group[i] = x.data[first + offset]!));
    visit(group, first, position);
  });
}

export function reduce(out: HeldTensor, x: HeldTensor, { axes, op }: OperationOf<"Reduce">): void {
  forEachGroup(x, axes, (group, _first, position) => (out.data[position] = REDUCE[op](group)));
}

export function argMax(out: HeldTensor, x: HeldTensor, axis: number): void {
  forEachGroup(x, [axis], (line, _first, position) => {
    const largest = REDUCE.max(line);
    out.data[position] = line.findIndex((number) => number === largest || Number.isNaN(number));
  });
}

/** Maps each line along an axis by a function that is fitted to that line. */
function normalise(
  out: HeldTensor,
  x: HeldTensor,
  axis: number,
  fit: (line: Float64Array) => (number: number) => number,
): void {
  const stride = stridesOf(x.shape)[axis]!;
  forEachGroup(x, [axis], (line, first) => {
    const map = fit(line);
    line.forEach((number, i) => (out.data[first + i * stride] = map(number)));
  });
}

export function softmax(out: HeldTensor, x: HeldTensor, axis: number): void {
  normalise(out, x, axis, (line) => {
    const largest = REDUCE.max(line);
    const total = line.reduce((sum, number) => sum + Math.exp(number - largest), 0);
    return (number) => Math.exp(number - largest) / total;
  });
}

export function layernorm(out: HeldTensor, x: HeldTensor, axis: number, eps: number): void {
  normalise(out, x, axis, (line) => {
    const mean = REDUCE.mean(line);
    const variance = line.reduce((sum, number) => sum + (number - mean) ** 2, 0) / line.length;
    return (number) => (number - mean) / Math.sqrt(variance + Math.fround(eps));
  });
}

export function batchNorm(out: HeldTensor, operands: readonly HeldTensor[], eps: number): void {
  const [x, scale, bias, mean, variance] = operands.map(({ data }) => data);
  const plane = countOf(out.shape.slice(2));
  x!.forEach((number, i) => {
    const channel = Math.floor(i / plane) % out.shape[1]!;
    const deviation = Math.sqrt(variance![channel]! + Math.fround(eps));
    out.data[i] = ((number - mean![channel]!) / deviation) * scale![channel]! + bias![channel]!;
  });
}
