// Which values a node's operators read. A few runs of operations are written as the one operator
// that runtimes have a kernel for, and know how to fuse further.
import { REDUCE } from "../evaluate/scalar.js";
import type { Operation, Value } from "../operation.js";
import { commonShape, isEmpty, padShape, sameShape } from "../shape.js";
import type { Node, Store } from "../store.js";
import type { Emitter } from "./emitter.js";
import { lower } from "./lower.js";

export interface Plan {
  readonly operands: readonly Value[];
  /** Writes the node, given the names of the operands, and gives the name of its result. */
  readonly write: (onnx: Emitter, inputs: readonly string[]) => string;
}

type Planner = (store: Store, node: Node) => Plan | undefined;

const ELEMENTWISE: readonly Operation["kind"][] = ["Binary", "Compare", "Logic", "Where"];

const planData: Planner = (_store, { value, operation, data }) => {
  const name = operation.kind === "Param" ? operation.name : undefined;
  return (
    data && {
      operands: [],
      write: (onnx) => onnx.tensor(value.dtype, value.shape as number[], data, name),
    }
  );
};

/** Runtimes differ on empty operands, so a value that is empty or made from one is written with none. */
const planDegenerate: Planner = (_store, { value, operation }) => {
  if (![value, ...operation.operands].some(({ shape }) => isEmpty(shape))) return;
  let fill = 0;
  if (operation.kind === "Reduce" && !isEmpty(value.shape))
    fill = REDUCE[operation.op](new Float64Array());
  if (operation.kind === "Pad") fill = operation.value;
  function write(onnx: Emitter): string {
    const floats = onnx.node("ConstantOfShape", [onnx.integers(value.shape)]);
    const zeros = value.dtype === "float32" ? floats : onnx.cast(floats, value.dtype);
    return fill === 0 ? zeros : onnx.node("Add", [zeros, onnx.scalar(fill, value.dtype)]);
  }
  return { operands: [], write };
};

/** The value before it was broadcast, and before it was given unit axes in front for that. */
function unstretched(store: Store, value: Value): Value {
  const before = (of: Value, kind: Operation["kind"]): Value => {
    const { operation } = store.node(of);
    return operation.kind === kind ? operation.operands[0]! : of;
  };
  const padded = before(value, "Broadcast");
  const small = before(padded, "View");
  const rank = padded.shape.length;
  return small.shape.length <= rank && sameShape(padShape(small.shape, rank), padded.shape)
    ? small
    : padded;
}

/** For `op(x, other)` on floats, in either order: `x`, and what `read` makes of the other. */
function split<T>(
  store: Store,
  value: Value,
  op: string,
  read: (other: Value) => T | undefined,
): [Value, T] | undefined {
  const { operation } = store.node(value);
  if (operation.kind !== "Binary" || operation.op !== op || value.dtype !== "float32") return;
  for (const side of [1, 0]) {
    const other = read(operation.operands[side]!);
    if (other !== undefined) return [operation.operands[1 - side]!, other];
  }
}

const planClip: Planner = (store, { value }) => {
  const fillOf = (other: Value): number | undefined => store.node(other).fill;
  const [floored, high] = split(store, value, "min", fillOf) ?? [value, undefined];
  const [x, low] = split(store, floored, "max", fillOf) ?? [];
  if (!x) return;
  if (high === undefined) {
    return low === 0
      ? { operands: [x], write: (onnx, inputs) => onnx.node("Relu", inputs) }
      : undefined;
  }
  if (!(low! <= high)) return;
  return {
    operands: [x],
    write: (onnx, [name]) => onnx.node("Clip", [name!, onnx.scalar(low!), onnx.scalar(high)]),
  };
};

/** ONNX's operator also covers every axis after the one that it is given, so it suits the last. */
const planLayernorm: Planner = (store, { value }) => {
  const line = value.shape.slice(-1);
  const vectorOf = (other: Value): Value | undefined => {
    const small = unstretched(store, other);
    return value.shape.length > 1 && sameShape(small.shape, line) ? small : undefined;
  };
  const [scaled, bias] = split(store, value, "add", vectorOf) ?? [value, undefined];
  const [normal, scale] = split(store, scaled, "mul", vectorOf) ?? [scaled, undefined];
  const { operation, uses } = store.node(normal);
  if (operation.kind !== "Layernorm" || operation.axis !== value.shape.length - 1) return;
  if (normal !== value && uses > 1) return;
  return {
    operands: [operation.operands[0]!, scale, bias].filter((operand) => operand !== undefined),
    write(onnx, [x, ...vectors]) {
      if (!scale) vectors.unshift(onnx.node("Expand", [onnx.scalar(1), onnx.integers(line)]));
      return onnx.node("LayerNormalization", [x!, ...vectors], {
        axis: -1,
        epsilon: { float: operation.eps },
      });
    },
  };
};

/** ONNX broadcasts by itself, so operands can stay small, as long as together they have the shape. */
function smallOperands(store: Store, { value, operation: { operands } }: Node): readonly Value[] {
  const small = operands.map((operand) => unstretched(store, operand));
  const covered = small.map(({ shape }) => shape).reduce(commonShape);
  return sameShape(covered, value.shape) ? small : small.with(0, operands[0]!);
}

/** The plan of any node but an Input. */
export function planOf(store: Store, node: Node): Plan {
  for (const planner of [planData, planDegenerate, planClip, planLayernorm]) {
    const plan = planner(store, node);
    if (plan) return plan;
  }
  const { operation, value } = node;
  return {
    operands: ELEMENTWISE.includes(operation.kind)
      ? smallOperands(store, node)
      : operation.operands,
    write: (onnx, inputs) => lower(onnx, operation, inputs, value),
  };
}
