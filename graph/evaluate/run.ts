import { inContext, refuse } from "../error.js";
import type { Operation, Value } from "../operation.js";
import { describeCall } from "../operations/build.js";
import { countOf, resolveShape } from "../shape.js";
import { resolveSize } from "../size.js";
import type { Node, Store } from "../store.js";
import { checkIndices, MAX_ELEMENTS, type Tensor, type TensorLike } from "../tensor.js";
import { conv, layernorm, matMul, reduce, softmax } from "./arithmetic.js";
import { broadcast, concat, gather, permute, slice } from "./layout.js";
import { BINARY, UNARY } from "./scalar.js";

const MAX_STEPS = 2 ** 32;

/**
 * Computes `nodes`, the ancestry of `roots`, from checked inputs.
 * The results may share data with each other and with the graph.
 */
export function run(
  store: Store,
  nodes: readonly Node[],
  roots: readonly Value[],
  inputs: readonly TensorLike[],
  batch: number,
): Tensor[] {
  const lastUser = new Map<Value, Node>();
  for (const node of nodes) for (const x of node.operation.operands) lastUser.set(x, node);
  for (const root of roots) lastUser.delete(root);
  const doneAfter = (node: Node) =>
    new Set(node.operation.operands.filter((operand) => lastUser.get(operand) === node));

  checkCost(nodes, roots, batch, doneAfter);

  const tensors = new Map<Value, Tensor>();
  for (const node of nodes) {
    const { value, operation } = node;
    const shape = resolveShape(value.shape, batch);
    const operands = operation.operands.map((operand) => tensors.get(operand)!);
    let data = operation.kind === "View" ? operands[0]!.data : node.data;
    if (operation.kind === "Input") data = new Float32Array(inputs[operation.index]!.data);
    try {
      data ??= compute(operation, operands, shape, batch);
    } catch (error) {
      throw inContext(describeCall(store, operation.kind.toLowerCase(), operation.operands), error);
    }
    tensors.set(value, { shape, data });
    for (const operand of doneAfter(node)) tensors.delete(operand);
  }
  return roots.map((root) => tensors.get(root)!);
}

/** Walks the run with sizes alone, so that too much work is refused before any is done. */
function checkCost(
  nodes: readonly Node[],
  roots: readonly Value[],
  batch: number,
  doneAfter: (node: Node) => Iterable<Value>,
): void {
  const count = (value: Value) => countOf(resolveShape(value.shape, batch));
  const cure = "Use a smaller batch, or export the graph with toOnnx and run it in ONNX Runtime.";
  const checkHeld = (held: number) => {
    if (held > MAX_ELEMENTS) refuse(`it would hold over 2^28 numbers at once. ${cure}`);
  };

  let held = 0;
  let steps = 0;
  for (const node of nodes) {
    const { kind, operands } = node.operation;
    const size = count(node.value);
    checkHeld((held += size));
    for (const operand of doneAfter(node)) held -= count(operand);

    if (kind === "Reduce") steps += count(operands[0]!);
    else if (kind === "MatMul") steps += size * resolveSize(operands[0]!.shape.at(-1)!, batch);
    else if (kind === "Conv") steps += size * countOf(operands[1]!.shape.slice(1) as number[]);
    steps += size;
  }
  // A value that is an output many times is copied as many times.
  checkHeld(roots.reduce((total, root) => total + count(root), 0));
  if (steps > MAX_STEPS) refuse(`it would take over 2^32 steps. ${cure}`);
}

function compute(operation: Operation, operands: Tensor[], shape: number[], batch: number) {
  const [a, b] = operands as [Tensor, Tensor];
  if (operation.kind === "Gather") checkIndices(b.data, a.shape[operation.axis]!);
  const out = { shape, data: new Float32Array(countOf(shape)) };
  if (out.data.length > 0) fill(out, operation, operands, batch);
  return out.data;
}

function fill(out: Tensor, operation: Operation, operands: Tensor[], batch: number): void {
  const [a, b] = operands as [Tensor, Tensor];
  switch (operation.kind) {
    case "Broadcast":
      return broadcast(out, a);
    case "Permute":
      return permute(out, a, operation.axes);
    case "Slice":
      return slice(out, a, operation.axis, resolveSize(operation.start, batch), operation.step);
    case "Flip":
      return slice(out, a, operation.axis, a.shape[operation.axis]! - 1, -1);
    case "Gather":
      return gather(out, a, b, operation.axis);
    case "Concat":
      return concat(out, operands, operation.axis);
    case "Conv":
      return conv(out, a, b, operation);
    case "MatMul":
      return matMul(out, a, b);
    case "Softmax":
      return softmax(out, a, operation.axis);
    case "Layernorm":
      return layernorm(out, a, operation.axis, operation.eps);
    case "Reduce":
      return reduce(out, a, operation);
    case "Unary":
      return a.data.forEach((x, i) => (out.data[i] = UNARY[operation.op](x)));
    case "Binary":
      return a.data.forEach((x, i) => (out.data[i] = BINARY[operation.op](x, b.data[i]!)));
    default:
      // These have their data already.
      operation.kind satisfies "Input" | "Constant" | "Param" | "View";
  }
}
