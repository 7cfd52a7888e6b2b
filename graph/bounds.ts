// What an operation asks of its sizes. Each demand is checked as the graph is built, and if it
// depends on a named size, again by `evaluate` and by an exported model.
import { refuse } from "./error.js";
import type { Operation, OperationOf, Pair } from "./operation.js";
import { atMost, sum, type Size } from "./size.js";

/** The demand that `low <= high`. */
export interface Bound {
  readonly low: Size;
  readonly high: Size;
  /** The error, given a way to show each size. */
  explain(shown: (size: Size) => Size): string;
}

type Sliding = OperationOf<"Conv" | "MaxPool" | "AvgPool">;

/** For the height and the width: the images' side with its padding, and how much a window spans. */
export function windowsOf(operation: Sliding): { padded: Size; window: number }[] {
  const [images, filter] = operation.operands;
  const size =
    operation.kind === "Conv" ? (filter!.shape.slice(2) as unknown as Pair) : operation.size;
  const dilation = (operation.kind === "Conv" && operation.dilation) || [1, 1];
  return [0, 1].map((side) => ({
    padded: sum([images!.shape[side + 2]!, 2 * operation.padding[side]!]),
    window: size[side] === 0 ? 0 : (size[side]! - 1) * dilation[side]! + 1,
  }));
}

export function boundsOf(operation: Operation): Bound[] {
  switch (operation.kind) {
    case "Slice":
      return sliceBounds(operation);
    case "Pad":
      return operation.mode === "constant" ? [] : padBounds(operation);
    case "Conv":
      return windowBounds(operation);
    case "MaxPool":
    case "AvgPool":
      return [...windowBounds(operation), notEmpty(operation, 2), notEmpty(operation, 3)];
    case "ArgMax":
      return [notEmpty(operation, operation.axis)];
    case "Reduce": {
      // Only floats have an infinity to give.
      const isExtreme = operation.op === "max" || operation.op === "min";
      const needsItems = isExtreme && operation.operands[0]!.dtype === "int64";
      return needsItems ? operation.axes.map((axis) => notEmpty(operation, axis)) : [];
    }
    default:
      return [];
  }
}

/** Refuses an operation whose sizes, once passed through `resolve`, are sure not to fit. */
export function checkBounds(operation: Operation, resolve = (size: Size) => size): void {
  for (const { low, high, explain } of boundsOf(operation)) {
    if (atMost(resolve(low), resolve(high)) === false) refuse(explain(resolve));
  }
}

function sliceBounds({ operands, axis, start, end }: OperationOf<"Slice">): Bound[] {
  const size = operands[0]!.shape[axis]!;
  const explain: Bound["explain"] = (shown) =>
    `${shown(start)} to ${shown(end)} is not a range of axis ${axis}. ` +
    `Keep start <= end <= ${shown(size)}.`;
  return [
    { low: 0, high: start, explain },
    { low: start, high: end, explain },
    { low: end, high: size, explain },
  ];
}

function padBounds(operation: OperationOf<"Pad">): Bound[] {
  return operation.operands[0]!.shape.flatMap((size, axis) => {
    const widths = [operation.before[axis]!, operation.after[axis]!].filter((width) => width !== 0);
    if (operation.mode === "edge") return widths.map(() => notEmpty(operation, axis));
    return widths.map((width): Bound => ({
      low: sum([width, 1]),
      high: size,
      explain: (shown) =>
        `axis ${axis} has too few items to reflect ${shown(width)}. Pad by less than ${shown(size)}.`,
    }));
  });
}

function windowBounds(operation: Sliding): Bound[] {
  return windowsOf(operation).flatMap(({ padded, window }) => {
    const explain: Bound["explain"] = (shown) =>
      `a ${operation.kind === "Conv" ? "filter" : "window"} side of ${window} does not fit ` +
      `a padded image side of ${shown(padded)}. Keep it from 1 to that size, or add padding.`;
    return [
      { low: 1, high: window, explain },
      { low: window, high: padded, explain },
    ];
  });
}

function notEmpty({ operands }: Operation, axis: number): Bound {
  const explain = () => `axis ${axis} is empty. Give it at least one item.`;
  return { low: 1, high: operands[0]!.shape[axis]!, explain };
}
