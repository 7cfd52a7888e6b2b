// Operations that slide a window over images. A sequence is treated as an image of one row.
import { checkFlag, checkInteger, toOptions } from "../arguments.js";
import { windowsOf } from "../bounds.js";
import { FLOAT } from "../dtype.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { OperationOf, Pair, Value } from "../operation.js";
import { isFixed } from "../shape.js";
import { rangeLength, sum, type Size } from "../size.js";
import { add } from "./binary.js";
import { operation, storeWith } from "./build.js";
import { view } from "./layout.js";
import { alongAxis } from "./operands.js";
import { emit } from "./simplify.js";

/**
 * A convolution's settings. A distance is one number for all directions or, for images, `[y, x]`.
 *
 * @example
 * const halving: ConvOptions = { stride: 2, padding: [1, 1] };
 */
export interface ConvOptions {
  /** The default is 1. */
  readonly stride?: number | readonly [y: number, x: number];
  /** The zeros added on each side. The default is 0. */
  readonly padding?: number | readonly [y: number, x: number];
  /** The distance between the items that the filter reads. The default is 1. */
  readonly dilation?: number | readonly [y: number, x: number];
  /** How many separate groups the channels form: 1 by default, and all of them for depthwise. */
  readonly groups?: number;
  /** One number for each output channel. */
  readonly bias?: Value;
}

/**
 * A convolution (a cross-correlation, as in PyTorch) of `[batch, channels, height, width]` with a
 * filter of `[out, channels / groups, height, width]`. Without the heights it has one dimension.
 *
 * @example
 * conv(g, images, param(g, [16, 3, 3, 3]), { padding: 1 }); // [B, 3, 8, 8] to [B, 16, 8, 8]
 */
export const conv = /*#__PURE__*/ operation(
  "conv",
  (g: Graph, x: Value, filter: Value, options?: ConvOptions): Value => {
    storeWith(g, [x, filter], FLOAT);
    const settings = toOptions(options, ["stride", "padding", "dilation", "groups", "bias"]);
    const { groups = 1, bias } = settings;
    checkFilter(x, filter, groups);
    const dilation = toPair(x, "the dilation", settings.dilation ?? 1, 1);
    const y = slide(g, x, filter.shape[0]!, {
      kind: "Conv",
      operands: [asImages(g, x), asImages(g, filter)],
      stride: toPair(x, "the stride", settings.stride ?? 1, 1),
      padding: toPair(x, "the padding", settings.padding ?? 0, 0),
      ...(dilation.some((distance) => distance > 1) && { dilation }),
      ...(groups > 1 && { groups }),
    });
    return bias === undefined ? y : add(g, y, alongAxis(g, "bias", bias, y, 1));
  },
);

function checkFilter(x: Value, filter: Value, groups: number): void {
  if (![3, 4].includes(x.shape.length) || filter.shape.length !== x.shape.length) {
    refuse(
      "both operands need 4 axes, or both 3. " +
        "Pass [batch, channels, height, width] and [out, in, height, width], or leave out the heights.",
    );
  }
  checkInteger("groups", groups, 1);
  if (!isFixed(filter.shape)) refuse("a filter's sizes cannot be symbolic. Give it fixed ones.");
  const [outputs, inputs] = filter.shape as Pair;
  if (x.shape[1] !== inputs * groups) {
    const each = groups > 1 ? ` in each of ${groups} groups` : "";
    refuse(
      `the images have ${x.shape[1]} channels and the filter takes ${inputs}${each}. ` +
        "Match them, or set groups.",
    );
  }
  if (outputs % groups !== 0) {
    refuse(`${groups} groups do not divide the filter's ${outputs} outputs. Use a divisor.`);
  }
}

/**
 * A pooling window. Each setting is one number for all directions or, for images, `[y, x]`.
 *
 * @example
 * const asInResNet: PoolOptions = { size: 3, stride: 2, padding: 1 };
 */
export interface PoolOptions {
  readonly size: number | readonly [y: number, x: number];
  /** The default is the size, as in PyTorch. */
  readonly stride?: number | readonly [y: number, x: number];
  /** How far the window may reach past each side, which is less than its size. The default is 0. */
  readonly padding?: number | readonly [y: number, x: number];
}

/**
 * The greatest number in each window of `[batch, channels, height, width]` or
 * `[batch, channels, length]`. The padding never wins.
 *
 * @example
 * maxPool(g, images, { size: 3, stride: 2, padding: 1 }); // [B, 64, 112, 112] to [B, 64, 56, 56]
 */
export const maxPool = /*#__PURE__*/ operation(
  "maxPool",
  (g: Graph, x: Value, options: PoolOptions): Value => {
    const window = toWindow(g, x, toOptions(options, ["size", "stride", "padding"]));
    return slide(g, x, x.shape[1]!, { kind: "MaxPool", ...window });
  },
);

/**
 * A pooling window, and how its mean treats the padding.
 *
 * @example
 * const asInTensorFlow: AvgPoolOptions = { size: 3, padding: 1, countPadding: false };
 */
export interface AvgPoolOptions extends PoolOptions {
  /** Whether the padding counts, as zeros. The default is true, as in PyTorch. */
  readonly countPadding?: boolean;
}

/**
 * The mean of each window of `[batch, channels, height, width]` or `[batch, channels, length]`.
 *
 * @example
 * avgPool(g, images, { size: 2 }); // [B, 3, 8, 8] to [B, 3, 4, 4]
 */
export const avgPool = /*#__PURE__*/ operation(
  "avgPool",
  (g: Graph, x: Value, options: AvgPoolOptions): Value => {
    const settings = toOptions(options, ["size", "stride", "padding", "countPadding"]);
    const { countPadding = true } = settings;
    checkFlag("countPadding", countPadding);
    const window = toWindow(g, x, settings);
    return slide(g, x, x.shape[1]!, { kind: "AvgPool", ...window, countPadding });
  },
);

function toWindow(g: Graph, x: Value, settings: Partial<PoolOptions>) {
  storeWith(g, [x], FLOAT);
  if (![3, 4].includes(x.shape.length)) {
    refuse(
      "it needs 4 axes or 3. Pass [batch, channels, height, width] or [batch, channels, length].",
    );
  }
  if (settings.size === undefined) refuse("it needs the window's size. Pass { size }.");
  const size = toPair(x, "the size", settings.size, 1);
  const stride = toPair(x, "the stride", settings.stride ?? settings.size, 1);
  const padding = toPair(x, "the padding", settings.padding ?? 0, 0);
  if (padding.some((width, side) => width >= size[side]!)) {
    refuse("a window would hold only padding. Keep the padding below the size.");
  }
  return { operands: [asImages(g, x)], size, stride, padding };
}

function asImages(g: Graph, x: Value): Value {
  return x.shape.length === 4 ? x : view(g, x, x.shape.toSpliced(2, 0, 1));
}

/** Adds an operation on `x` as images, and gives its result with the rank of `x`. */
function slide(
  g: Graph,
  x: Value,
  channels: Size,
  sliding: OperationOf<"Conv" | "MaxPool" | "AvgPool">,
): Value {
  const sides = windowsOf(sliding).map(({ padded, window }, side) =>
    rangeLength(0, sum([padded, 1 - window]), sliding.stride[side]!),
  );
  const images = emit(storeWith(g, []), sliding, [x.shape[0]!, channels, ...sides]);
  return x.shape.length === 4 ? images : view(g, images, images.shape.toSpliced(2, 1));
}

/** `least` is also the setting that does nothing, which a sequence's one row gets. */
function toPair(x: Value, what: string, setting: number | Pair, least: number): Pair {
  const isImage = x.shape.length === 4;
  const pair =
    typeof setting === "number" ? [isImage ? setting : least, setting] : isImage && setting;
  if (!Array.isArray(pair) || pair.length !== 2) {
    refuse(`${what} must be a number${isImage ? " or [y, x]" : ""}, not ${show(setting)}.`);
  }
  for (const number of pair) checkInteger(what, number, least);
  return [pair[0]!, pair[1]!];
}
