// Each operation as ONNX operators.
import { REDUCE } from "../evaluate/scalar.js";
import type { Operation, Value } from "../operation.js";
import { isEmpty, type Shape } from "../shape.js";
import type { Node, Store } from "../store.js";
import type { Emitter } from "./emitter.js";
import { DATA_TYPE } from "./writer.js";

/** ONNX clamps a slice's end, so this one stands for "past the first item". */
const BEFORE_THE_START = -Number.MAX_SAFE_INTEGER;

const capitalise = (op: string) => op[0]!.toUpperCase() + op.slice(1);

/**
 * The number that fills a value which is empty or made from an empty one, such as a sum of nothing.
 * Runtimes differ on empty operands, so such a value is written with none.
 */
function degenerateFill({ value, operation }: Node): number | undefined {
  const { operands } = operation;
  if (operands.length === 0) return undefined;
  if (isEmpty(value.shape)) return 0;
  if (!operands.some((operand) => isEmpty(operand.shape))) return undefined;
  return operation.kind === "Reduce" ? REDUCE[operation.op](new Float32Array()) : 0;
}

/** The values that a node's operators read. */
export function operandsToExport(store: Store, node: Node): readonly Value[] {
  if (degenerateFill(node) !== undefined) return [];
  const { kind, operands } = node.operation;
  if (kind !== "Binary") return operands;
  // ONNX broadcasts by itself, so one operand, but not both, can stay small.
  const stretched = operands.findLastIndex((x) => store.node(x).operation.kind === "Broadcast");
  if (stretched < 0) return operands;
  return operands.with(stretched, store.node(operands[stretched]!).operation.operands[0]!);
}

/** Writes a node that is not an Input, given the names of its `operandsToExport`. */
export function lower(onnx: Emitter, node: Node, inputs: readonly string[]): string {
  const { operation, value, data } = node;
  if (data) {
    const name = operation.kind === "Param" ? operation.name : undefined;
    return onnx.tensor(value.shape as number[], data, name);
  }
  const fill = degenerateFill(node);
  if (fill === undefined) return lowerOperation(onnx, operation, inputs, value.shape);
  const zeros = onnx.node("ConstantOfShape", [onnx.integers(value.shape)]);
  return fill === 0 ? zeros : onnx.node("Add", [zeros, onnx.float(fill)]);
}

function lowerOperation(
  onnx: Emitter,
  operation: Operation,
  inputs: readonly string[],
  shape: Shape,
): string {
  const x = inputs[0]!;
  const slice = (...bounds: Shape) =>
    onnx.node("Slice", [x, ...bounds.map((bound) => onnx.integers([bound]))]);

  switch (operation.kind) {
    case "View":
      return reshape(onnx, x, shape);
    case "Broadcast": {
      const before = operation.operands[0]!.shape;
      const stretch = shape.map((size, axis) => (before[axis] === 1 ? size : 1));
      return onnx.node("Expand", [x, onnx.integers(stretch)]);
    }
    case "Permute":
      return onnx.node("Transpose", inputs, { perm: operation.axes });
    case "Slice":
      return slice(operation.start, operation.end, operation.axis, operation.step);
    case "Flip":
      return slice(-1, BEFORE_THE_START, operation.axis, -1);
    case "Gather": {
      const indices = onnx.node("Cast", [inputs[1]!], { to: DATA_TYPE.int64 });
      return onnx.node("Gather", [x, indices], { axis: operation.axis });
    }
    case "Concat":
    case "Softmax":
      return onnx.node(operation.kind, inputs, { axis: operation.axis });
    case "Conv": {
      const { stride, padding } = operation;
      return onnx.node("Conv", inputs, { strides: stride, pads: [...padding, ...padding] });
    }
    case "MatMul":
      return onnx.node("MatMul", inputs);
    case "Layernorm":
      return layernorm(onnx, x, operation.axis, operation.eps);
    case "Reduce": {
      const axes = onnx.integers(operation.axes);
      return onnx.node(`Reduce${capitalise(operation.op)}`, [x, axes], { keepdims: 0 });
    }
    case "Unary":
    case "Binary":
      return onnx.node(capitalise(operation.op), inputs);
    case "Input":
    case "Constant":
    case "Param":
      throw new Error(`A value of kind ${operation.kind} has no operator.`);
  }
}

function reshape(onnx: Emitter, x: string, shape: Shape): string {
  // Reshape works out one axis by itself, which keeps the usual shape a constant.
  const open = shape.map((size) => (typeof size === "number" ? size : -1));
  if (open.indexOf(-1) === open.lastIndexOf(-1))
    return onnx.node("Reshape", [x, onnx.integers(open)]);
  return onnx.node("Reshape", [x, onnx.integers(shape)], { allowzero: 1 });
}

/** Spelt out, since ONNX's LayerNormalization also covers every axis after the one it is given. */
function layernorm(onnx: Emitter, x: string, axis: number, eps: number): string {
  const mean = (of: string) => onnx.node("ReduceMean", [of, onnx.integers([axis])]);
  const centred = onnx.node("Sub", [x, mean(x)]);
  const variance = mean(onnx.node("Mul", [centred, centred]));
  const deviation = onnx.node("Sqrt", [onnx.node("Add", [variance, onnx.float(eps)])]);
  return onnx.node("Div", [centred, deviation]);
}
