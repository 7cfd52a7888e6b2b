// The kernel of each operation.
import { refuse } from "../error.js";
import type { Operation, Value } from "../operation.js";
import { countOf, resolveShape } from "../shape.js";
import { resolveSize, type Dims } from "../size.js";
import { allocate, checkIndices, type HeldTensor, type Numbers } from "../tensor.js";
import { argMax, batchNorm, layernorm, matMul, reduce, softmax } from "./arithmetic.js";
import { broadcast, concat, gather, pad, permute, slice } from "./layout.js";
import { BINARY, cast, GELU, TEST, UNARY } from "./scalar.js";
import { avgPool, conv, maxPool } from "./windows.js";

/** The numbers of a value that does not hold or share its own. */
export function compute(
  value: Value,
  operation: Operation,
  operands: HeldTensor[],
  dims: Dims,
): Numbers {
  const [a, b] = operands as [HeldTensor, HeldTensor];
  if (operation.kind === "Gather") checkIndices(b.data, a.shape[operation.axis]!);
  const shape = resolveShape(value.shape, dims);
  const out = { shape, data: allocate(value.dtype, countOf(shape)) };
  if (out.data.length > 0) fill(out, operation, operands, dims);
  if (value.dtype === "int64") makeWhole(out.data);
  return out.data;
}

/** Rounds towards zero, and refuses what a double cannot hold as an exact whole number. */
function makeWhole(numbers: Numbers): void {
  numbers.forEach((number, i) => {
    if (!Number.isSafeInteger((numbers[i] = Math.trunc(number) + 0))) {
      refuse(`${number} is not an int64 within ±(2^53 - 1). Keep the operands in range.`);
    }
  });
}

function fill(out: HeldTensor, operation: Operation, operands: HeldTensor[], dims: Dims): void {
  const [a, b, c] = operands as [HeldTensor, HeldTensor, HeldTensor];
  const each = (element: (i: number) => number) => {
    for (let i = 0; i < out.data.length; i++) out.data[i] = element(i);
  };

  switch (operation.kind) {
    case "Range": {
      const start = resolveSize(operation.start, dims);
      return each((i) => start + i * operation.step);
    }
    case "Broadcast":
      return broadcast(out, a);
    case "Permute":
      return permute(out, a, operation.axes);
    case "Slice":
      return slice(out, a, operation.axis, resolveSize(operation.start, dims), operation.step);
    case "Flip":
      return slice(out, a, operation.axis, a.shape[operation.axis]! - 1, -1);
    case "Gather":
      return gather(out, a, b, operation.axis);
    case "Concat":
      return concat(out, operands, operation.axis);
    case "Pad":
      return pad(out, a, resolveShape(operation.before, dims), operation.mode, operation.value);
    case "Conv":
      return conv(out, a, b, operation);
    case "MaxPool":
      return maxPool(out, a, operation);
    case "AvgPool":
      return avgPool(out, a, operation);
    case "MatMul":
      return matMul(out, a, b);
    case "Softmax":
      return softmax(out, a, operation.axis);
    case "Layernorm":
      return layernorm(out, a, operation.axis, operation.eps);
    case "BatchNorm":
      return batchNorm(out, operands, operation.eps);
    case "Reduce":
      return reduce(out, a, operation);
    case "ArgMax":
      return argMax(out, a, operation.axis);
    case "Cast":
      return each((i) => cast(a.data[i]!, operation.to));
    case "Gelu":
      return each((i) => GELU[operation.approximate](a.data[i]!));
    case "Unary":
      return each((i) => UNARY[operation.op](a.data[i]!));
    case "Binary":
      return each((i) => BINARY[operation.op](a.data[i]!, b.data[i]!));
    case "Compare":
    case "Logic":
      return each((i) => Number(TEST[operation.op](a.data[i]!, b.data[i]!)));
    case "Where":
      return each((i) => (a.data[i] ? b : c).data[i]!);
    default:
      operation.kind satisfies "Input" | "Constant" | "Param" | "View";
  }
}
