import { checkBounds } from "../bounds.js";
import { inContext, refuse } from "../error.js";
import { sizesOf, type Operation, type Value } from "../operation.js";
import { describeCall } from "../operations/build.js";
import { countOf, resolveShape } from "../shape.js";
import { resolveSize, type Dims } from "../size.js";
import type { Node, Store } from "../store.js";
import { MAX_ELEMENTS, type HeldTensor, type Numbers } from "../tensor.js";
import { compute } from "./compute.js";

export const DEFAULT_MAX_STEPS = 2 ** 32;

/**
 * Computes `nodes`, the ancestry of `roots`, from checked inputs.
 * The results may share data with each other and with the graph.
 */
export function run(
  store: Store,
  nodes: readonly Node[],
  roots: readonly Value[],
  inputs: readonly Numbers[],
  dims: Dims,
  maxSteps: number = DEFAULT_MAX_STEPS,
): HeldTensor[] {
  const lastUser = new Map<Value, Node>();
  for (const node of nodes) for (const x of node.operation.operands) lastUser.set(x, node);
  for (const root of roots) lastUser.delete(root);
  const doneAfter = (node: Node) =>
    new Set(node.operation.operands.filter((operand) => lastUser.get(operand) === node));

  forEachNode(store, nodes, dims, (node) => checkSizes(node, dims));
  checkCost(nodes, roots, dims, doneAfter, maxSteps);

  const tensors = new Map<Value, HeldTensor>();
  forEachNode(store, nodes, dims, (node) => {
    const { value, operation } = node;
    const operands = operation.operands.map((operand) => tensors.get(operand)!);
    let data = operation.kind === "View" ? operands[0]!.data : node.data;
    if (operation.kind === "Input") data = inputs[operation.index]!;
    data ??= compute(value, operation, operands, dims);
    tensors.set(value, { shape: resolveShape(value.shape, dims), data });
    for (const operand of doneAfter(node)) tensors.delete(operand);
  });
  return roots.map((root) => tensors.get(root)!);
}

/** Visits the nodes, and gives a refusal the operation and the named sizes that led to it. */
export function forEachNode(
  store: Store,
  nodes: readonly Node[],
  dims: Dims,
  visit: (node: Node) => void,
) {
  for (const node of nodes) {
    try {
      visit(node);
    } catch (error) {
      const { operation } = node;
      const kind = operation.kind[0]!.toLowerCase() + operation.kind.slice(1);
      const name = "op" in operation && operation.kind !== "Reduce" ? operation.op : kind;
      const sizes = Array.from(dims, (entry) => entry.join(" = ")).join(", ");
      const context = describeCall(store, name, operation.operands);
      throw inContext(sizes ? `with ${sizes}, ${context}` : context, error);
    }
  }
}

export function checkSizes({ value, operation }: Node, dims: Dims): void {
  checkBounds(operation, (size) => resolveSize(size, dims));
  const negative = sizesOf(operation, value.shape).find((size) => resolveSize(size, dims) < 0);
  if (negative) refuse(`the size ${negative} is negative. Pass inputs that keep it from 0 up.`);
}

/** Walks the run with sizes alone, so that too much work is refused before any is done. */
function checkCost(
  nodes: readonly Node[],
  roots: readonly Value[],
  dims: Dims,
  doneAfter: (node: Node) => Iterable<Value>,
  maxSteps: number,
): void {
  const count = (value: Value) => countOf(resolveShape(value.shape, dims));
  const cure = "export the graph with toOnnx and run it in ONNX Runtime.";
  const checkHeld = (held: number) => {
    if (held <= MAX_ELEMENTS) return;
    refuse(`it would hold over 2^28 numbers at once. Use smaller inputs, or ${cure}`);
  };

  let held = 0;
  let steps = 0;
  for (const node of nodes) {
    const { operation } = node;
    const size = count(node.value);
    const reads = size && readsPerResult(operation, dims);
    held += size;
    // A window is copied before it is used.
    checkHeld(held + ("size" in operation ? reads : 0));
    for (const operand of doneAfter(node)) held -= count(operand);
    steps += size * (1 + reads);
  }
  // A value that is an output many times is copied as many times.
  checkHeld(roots.reduce((total, root) => total + count(root), 0));
  if (steps > maxSteps) {
    const limit = maxSteps === DEFAULT_MAX_STEPS ? "2^32" : maxSteps;
    refuse(
      `it would take over ${limit} steps. Pass { maxSteps: ${steps} } to evaluate, or ${cure}`,
    );
  }
}

/** How many numbers are combined into each number of the result, if that is more than a few. */
function readsPerResult(operation: Operation, dims: Dims): number {
  const shapeOf = (operand: number) => resolveShape(operation.operands[operand]!.shape, dims);
  switch (operation.kind) {
    case "Reduce":
      return countOf(shapeOf(0).filter((_, axis) => operation.axes.includes(axis)));
    case "ArgMax":
      return shapeOf(0)[operation.axis]!;
    case "MatMul":
      return shapeOf(0).at(-1)!;
    case "Conv":
      return countOf(shapeOf(1).slice(1));
    case "MaxPool":
    case "AvgPool":
      return countOf(operation.size);
    default:
      return 0;
  }
}
