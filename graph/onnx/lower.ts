// Each operation as ONNX operators.
import { GELU_CUBIC, GELU_SLOPE } from "../evaluate/scalar.js";
import type { CompareOp, Operation, OperationOf, Value } from "../operation.js";
import type { Shape } from "../shape.js";
import { product, sameSize, sum, type Size } from "../size.js";
import type { Emitter } from "./emitter.js";

/** ONNX clamps a slice's end, so this one stands for "past the first item". */
const BEFORE_THE_START = -Number.MAX_SAFE_INTEGER;

const COMPARISONS: Record<CompareOp, string> = {
  equal: "Equal",
  notEqual: "Equal",
  less: "Less",
  lessEqual: "LessOrEqual",
  greater: "Greater",
  greaterEqual: "GreaterOrEqual",
};

const capitalise = (op: string) => op[0]!.toUpperCase() + op.slice(1);

export function lower(
  onnx: Emitter,
  operation: Operation,
  inputs: readonly string[],
  { shape, dtype }: Value,
): string {
  const x = inputs[0]!;
  const before = operation.operands[0]?.shape ?? [];
  const slice = (...bounds: Shape) =>
    onnx.node("Slice", [x, ...bounds.map((bound) => onnx.integers([bound]))]);

  switch (operation.kind) {
    case "View":
      return reshape(onnx, x, before, shape);
    case "Broadcast": {
      const stretch = shape.map((size, axis) => (before[axis] === 1 ? size : 1));
      return onnx.node("Expand", [x, onnx.integers(stretch)]);
    }
    case "Permute":
      return onnx.node("Transpose", inputs, { perm: operation.axes });
    case "Slice": {
      const { start, end, axis, step } = operation;
      return slice(start, end, axis, step);
    }
    case "Flip":
      return slice(-1, BEFORE_THE_START, operation.axis, -1);
    case "Gather": {
      const isWhole = operation.operands[1]!.dtype === "int64";
      const indices = isWhole ? inputs[1]! : onnx.cast(inputs[1]!, "int64");
      return onnx.node("Gather", [x, indices], { axis: operation.axis });
    }
    case "Concat":
    case "Softmax":
      return onnx.node(operation.kind, inputs, { axis: operation.axis });
    case "Pad":
      return pad(onnx, x, operation);
    case "Conv": {
      const { dilation = [1, 1], groups = 1 } = operation;
      return onnx.node("Conv", inputs, {
        ...sliding(operation),
        dilations: dilation,
        group: groups,
      });
    }
    case "MaxPool":
      return onnx.node("MaxPool", inputs, { ...sliding(operation), kernel_shape: operation.size });
    case "AvgPool":
      return onnx.node("AveragePool", inputs, {
        ...sliding(operation),
        kernel_shape: operation.size,
        count_include_pad: Number(operation.countPadding),
      });
    case "MatMul":
      return onnx.node("MatMul", inputs);
    case "Layernorm":
      return layernorm(onnx, x, operation.axis, operation.eps);
    case "BatchNorm":
      return onnx.node("BatchNormalization", inputs, { epsilon: { float: operation.eps } });
    case "Reduce": {
      const axes = onnx.integers(operation.axes);
      return onnx.node(`Reduce${capitalise(operation.op)}`, [x, axes], { keepdims: 0 });
    }
    case "ArgMax":
      return onnx.node("ArgMax", inputs, { axis: operation.axis, keepdims: 0 });
    case "Gelu":
      if (shape.length > 0) return gelu(onnx, x, operation.approximate);
      // ONNX Runtime's fused kernel needs an axis.
      return exactly(onnx, gelu(onnx, exactly(onnx, x, [1]), operation.approximate), []);
    case "Range": {
      const { start, step } = operation;
      const scalar = (size: Size) => exactly(onnx, onnx.integers([size]), []);
      return onnx.node(
        "Range",
        [start, sum([start, product([shape[0]!, step])]), step].map(scalar),
      );
    }
    case "Cast":
      return onnx.cast(x, operation.to);
    case "Compare": {
      const compared = onnx.node(COMPARISONS[operation.op], inputs);
      return operation.op === "notEqual" ? onnx.node("Not", [compared]) : compared;
    }
    case "Where": {
      if (dtype !== "bool") return onnx.node("Where", inputs);
      // ONNX Runtime cannot choose between bools.
      const choices = inputs.slice(1).map((choice) => onnx.cast(choice, "float32"));
      return onnx.cast(onnx.node("Where", [x, ...choices]), "bool");
    }
    case "Unary":
    case "Binary":
    case "Logic":
      return onnx.node(capitalise(operation.op), inputs);
    case "Input":
    case "Constant":
    case "Param":
      throw new Error(`A value of kind ${operation.kind} has no operator.`);
  }
}

function sliding({ stride, padding }: OperationOf<"Conv" | "MaxPool" | "AvgPool">) {
  return { strides: stride, pads: [...padding, ...padding] };
}

function exactly(onnx: Emitter, x: string, shape: Shape): string {
  return onnx.node("Reshape", [x, onnx.integers(shape)], { allowzero: 1 });
}

/** Reshape copies an axis for a 0 and works one out for a -1, which keeps the usual shape a constant. */
function reshape(onnx: Emitter, x: string, before: Shape, shape: Shape): string {
  const open = shape.map((size, axis) => {
    if (typeof size === "number") return size;
    return sameSize(size, before[axis] ?? 0) ? 0 : -1;
  });
  if (open.indexOf(-1) !== open.lastIndexOf(-1)) return exactly(onnx, x, shape);
  return onnx.node("Reshape", [x, onnx.integers(open)]);
}

function pad(
  onnx: Emitter,
  x: string,
  { operands, before, after, mode, value }: OperationOf<"Pad">,
): string {
  const filler = mode === "constant" ? [onnx.scalar(value, operands[0]!.dtype)] : [];
  return onnx.node("Pad", [x, onnx.integers([...before, ...after]), ...filler], { mode });
}

/** Spelt out, for an axis that is not the last. */
function layernorm(onnx: Emitter, x: string, axis: number, eps: number): string {
  const mean = (of: string) => onnx.node("ReduceMean", [of, onnx.integers([axis])]);
  const centred = onnx.node("Sub", [x, mean(x)]);
  const variance = mean(onnx.node("Mul", [centred, centred]));
  const deviation = onnx.node("Sqrt", [onnx.node("Add", [variance, onnx.scalar(eps)])]);
  return onnx.node("Div", [centred, deviation]);
}

/** Opset 18 has no Gelu. These are the steps, in the order, that ONNX Runtime makes one kernel of. */
function gelu(onnx: Emitter, x: string, approximate: "none" | "tanh"): string {
  const by = (op: string, a: string, number: number) => onnx.node(op, [a, onnx.scalar(number)]);
  const cubic = () => onnx.node("Add", [x, by("Mul", by("Pow", x, 3), GELU_CUBIC)]);
  const curve =
    approximate === "none"
      ? onnx.node("Erf", [by("Div", x, Math.SQRT2)])
      : onnx.node("Tanh", [by("Mul", cubic(), GELU_SLOPE)]);
  return onnx.node("Mul", [by("Mul", x, 0.5), by("Add", curve, 1)]);
}
