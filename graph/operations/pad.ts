import { checkArray, checkChoice, toOptions } from "../arguments.js";
import { NUMERIC } from "../dtype.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { sum, toSize, type Size } from "../size.js";
import { checkFits } from "../tensor.js";
import { operation, storeWith } from "./build.js";
import { emit } from "./simplify.js";

/**
 * What fills the padding.
 *
 * @example
 * const forMaxPool: PadOptions = { value: -Infinity };
 */
export interface PadOptions {
  /** `"reflect"` mirrors about the outermost item and `"edge"` repeats it. The default is `"constant"`. */
  readonly mode?: "constant" | "reflect" | "edge";
  /** The number of the `"constant"` mode. The default is 0. */
  readonly value?: number;
}

/**
 * Adds items before and after each axis. It takes one `[before, after]` for every axis, in order.
 *
 * @example
 * pad(g, x, [[0, 0], [1, 2]]); // [B, 4] to [B, 7]
 */
export const pad = /*#__PURE__*/ operation(
  "pad",
  (
    g: Graph,
    x: Value,
    widths: readonly (readonly [before: Size, after: Size])[],
    options?: PadOptions,
  ): Value => {
    const store = storeWith(g, [x], NUMERIC);
    checkArray("the widths", widths);
    const isPair = (width: unknown) => Array.isArray(width) && width.length === 2;
    if (widths.length !== x.shape.length || !Array.from(widths).every(isPair)) {
      refuse(
        `${show(widths)} does not fit. Pass one [before, after] for each of the ${x.shape.length} axes.`,
      );
    }
    const settings = toOptions(options, ["mode", "value"]);
    const { mode = "constant", value = 0 } = settings;
    checkChoice("a mode", mode, ["constant", "reflect", "edge"]);
    if (mode !== "constant" && settings.value !== undefined) {
      refuse(`the mode "${mode}" takes no value. Leave one of them out.`);
    }
    checkFits(value, x.dtype);

    const before = widths.map((width) => toSize(width[0]));
    const after = widths.map((width) => toSize(width[1]));
    const shape = x.shape.map((size, axis) => sum([before[axis]!, size, after[axis]!]));
    return emit(store, { kind: "Pad", operands: [x], before, after, mode, value }, shape);
  },
);
