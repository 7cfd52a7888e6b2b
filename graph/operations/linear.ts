import { checkInteger, checkOptions } from "../arguments.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { commonShape, isFixed } from "../shape.js";
import { sameSize } from "../size.js";
import { build } from "./build.js";
import { permute } from "./layout.js";
import { emit } from "./simplify.js";

/**
 * A convolution's settings. Each is one number for both directions, or `[y, x]`.
 *
 * @example
 * const halving: ConvOptions = { stride: 2, padding: [1, 1] };
 */
export interface ConvOptions {
  /** The default is 1. */
  readonly stride?: number | readonly [y: number, x: number];
  /** The zeros added on each side. The default is 0. */
  readonly padding?: number | readonly [y: number, x: number];
}

/**
 * A 2D convolution (a cross-correlation, as in ONNX) of NCHW images with an OIHW filter.
 *
 * @example
 * conv(g, images, param(g, [16, 3, 3, 3]), { padding: 1 }); // [B, 3, 8, 8] to [B, 16, 8, 8]
 */
export function conv(g: Graph, x: Value, filter: Value, options: ConvOptions = {}): Value {
  return build(g, "conv", [x, filter], (store) => {
    checkOptions(options, ["stride", "padding"]);
    const stride = toPair("the stride", options.stride ?? 1, 1);
    const padding = toPair("the padding", options.padding ?? 0, 0);
    checkRanks(x, filter, 4, "[batch, channels, height, width] and [out, in, height, width]");
    const [image, kernel] = [x.shape.slice(1), filter.shape];
    if (!isFixed(image) || !isFixed(kernel)) {
      refuse("only the images' first axis may depend on B. Give the others fixed sizes.");
    }
    if (image[0] !== kernel[1]) {
      refuse(`the images have ${image[0]} channels and the filter takes ${kernel[1]}. Match them.`);
    }
    const sides = [0, 1].map((side) => {
      const [padded, window] = [image[side + 1]! + 2 * padding[side]!, kernel[side + 2]!];
      if (window < 1 || window > padded) {
        refuse(
          `a filter side of ${window} does not fit a padded image side of ${padded}. ` +
            "Keep it from 1 to that size, or add padding.",
        );
      }
      return Math.floor((padded - window) / stride[side]!) + 1;
    });
    const shape = [x.shape[0]!, kernel[0]!, ...sides];
    return emit(store, { kind: "Conv", operands: [x, filter], stride, padding }, shape);
  });
}

/**
 * Multiplies the matrices in the last two axes. The axes before them broadcast.
 *
 * @example
 * matMul(g, x, w); // [B, 16, 8] by [8, 4] gives [B, 16, 4]
 */
export function matMul(g: Graph, a: Value, b: Value): Value {
  return build(g, "matMul", [a, b], (store) => {
    if (a.shape.length < 2 || b.shape.length < 2) {
      refuse("both operands need at least 2 axes. Add a unit axis with view.");
    }
    const [rows, inner] = a.shape.slice(-2);
    const [otherInner, columns] = b.shape.slice(-2);
    if (!sameSize(inner!, otherInner!)) {
      refuse(
        `the inner sizes ${inner} and ${otherInner} differ. Multiply [..., m, k] by [..., k, n].`,
      );
    }
    const leading = commonShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
    return emit(store, { kind: "MatMul", operands: [a, b] }, [...leading, rows!, columns!]);
  });
}

/**
 * Multiplies two equally long stacks of matrices. Nothing broadcasts.
 *
 * @example
 * batchedMatMul(g, a, b); // [B, 2, 3] by [B, 3, 4] gives [B, 2, 4]
 */
export function batchedMatMul(g: Graph, a: Value, b: Value): Value {
  return build(g, "batchedMatMul", [a, b], () => {
    checkRanks(a, b, 3, "[b, m, k] and [b, k, n]");
    if (!sameSize(a.shape[0]!, b.shape[0]!)) {
      refuse(`the first sizes ${a.shape[0]} and ${b.shape[0]} differ. To broadcast, use matMul.`);
    }
    return matMul(g, a, b);
  });
}

/**
 * A fully connected layer with no bias, whose weight is laid out as `[outputs, inputs]`.
 *
 * @example
 * linear(g, x, param(g, [10, 4])); // [B, 4] to [B, 10]
 */
export function linear(g: Graph, x: Value, weight: Value): Value {
  return build(g, "linear", [x, weight], () => {
    const layout = "[batch, inputs] and [outputs, inputs]";
    checkRanks(x, weight, 2, layout);
    if (!sameSize(x.shape[1]!, weight.shape[1]!)) {
      refuse(`the input sizes ${x.shape[1]} and ${weight.shape[1]} differ. Pass ${layout}.`);
    }
    return matMul(g, x, permute(g, weight, [1, 0]));
  });
}

function checkRanks(a: Value, b: Value, rank: number, layout: string): void {
  if (a.shape.length !== rank || b.shape.length !== rank) {
    refuse(`both operands need ${rank} axes. Pass ${layout}.`);
  }
}

function toPair(what: string, setting: number | readonly number[], least: number) {
  const pair = typeof setting === "number" ? [setting, setting] : setting;
  if (!Array.isArray(pair) || pair.length !== 2) {
    refuse(`${what} must be a number or [y, x], not ${show(setting)}.`);
  }
  for (const number of pair) checkInteger(what, number, least);
  return [...pair] as [number, number];
}
