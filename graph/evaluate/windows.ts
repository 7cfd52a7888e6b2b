// Kernels that slide a window over NCHW images.
import type { OperationOf, Pair } from "../operation.js";
import type { HeldTensor, Numbers } from "../tensor.js";
import { REDUCE } from "./scalar.js";

type Four = [images: number, channels: number, height: number, width: number];

interface Window {
  readonly size: Pair;
  readonly stride: Pair;
  readonly padding: Pair;
  readonly dilation?: Pair | undefined;
  /** How many neighbouring channels it spans. */
  readonly depth: number;
  /** The number that the padding holds. */
  readonly outside: number;
}

/**
 * Visits each place of the window over each of `groups` runs of channels. `inside` counts the numbers
 * that are no padding, and `first` is that place in the first output channel of the group.
 */
function forEachWindow(
  out: HeldTensor,
  x: HeldTensor,
  groups: number,
  { size, stride, padding, dilation = [1, 1], depth, outside }: Window,
  visit: (numbers: Float64Array, first: number, group: number, inside: number) => void,
): void {
  const [images, , height, width] = x.shape as Four;
  const [, outputs, rows, columns] = out.shape as Four;
  const numbers = new Float64Array(depth * size[0] * size[1]);

  function read(firstPlane: number, top: number, left: number): number {
    let inside = 0;
    for (let plane = firstPlane, i = 0; plane < firstPlane + depth; plane++) {
      for (let y = top; y < top + size[0] * dilation[0]; y += dilation[0]) {
        for (let at = left; at < left + size[1] * dilation[1]; at += dilation[1]) {
          const isInside = y >= 0 && y < height && at >= 0 && at < width;
          numbers[i++] = isInside ? x.data[(plane * height + y) * width + at]! : outside;
          if (isInside) inside++;
        }
      }
    }
    return inside;
  }

  for (let run = 0; run < images * groups; run++) {
    const start = run * (outputs / groups) * rows * columns;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const inside = read(
          run * depth,
          row * stride[0] - padding[0],
          column * stride[1] - padding[1],
        );
        visit(numbers, start + row * columns + column, run % groups, inside);
      }
    }
  }
}

function dot(numbers: Float64Array, weights: Numbers, first: number): number {
  let total = 0;
  for (let i = 0; i < numbers.length; i++) total += weights[first + i]! * numbers[i]!;
  return total;
}

export function conv(
  out: HeldTensor,
  x: HeldTensor,
  filter: HeldTensor,
  settings: OperationOf<"Conv">,
): void {
  const [outputs, depth, ...size] = filter.shape as Four;
  const { groups = 1 } = settings;
  const [perGroup, plane] = [outputs / groups, out.shape[2]! * out.shape[3]!];
  forEachWindow(
    out,
    x,
    groups,
    { ...settings, size, depth, outside: 0 },
    (numbers, first, group) => {
      for (let i = 0; i < perGroup; i++) {
        out.data[first + i * plane] = dot(
          numbers,
          filter.data,
          (group * perGroup + i) * numbers.length,
        );
      }
    },
  );
}

export function maxPool(out: HeldTensor, x: HeldTensor, settings: OperationOf<"MaxPool">): void {
  const window = { ...settings, depth: 1, outside: -Infinity };
  forEachWindow(out, x, x.shape[1]!, window, (numbers, at) => (out.data[at] = REDUCE.max(numbers)));
}

export function avgPool(out: HeldTensor, x: HeldTensor, settings: OperationOf<"AvgPool">): void {
  const window = { ...settings, depth: 1, outside: 0 };
  forEachWindow(out, x, x.shape[1]!, window, (numbers, at, _channel, inside) => {
    out.data[at] = REDUCE.sum(numbers) / (settings.countPadding ? numbers.length : inside);
  });
}
