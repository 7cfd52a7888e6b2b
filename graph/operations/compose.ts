import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import { formatType, type Value } from "../operation.js";
import { STORE, storeOf, type Node, type Store } from "../store.js";
import { binary } from "./binary.js";
import { operation, storeWith } from "./build.js";
import { gather } from "./select.js";
import { emit } from "./simplify.js";

/**
 * Adds a value to the graph's outputs, and gives it back.
 *
 * @example
 * output(g, softmax(g, logits, -1));
 */
export const output = /*#__PURE__*/ operation("output", (g: Graph, value: Value): Value => {
  storeWith(g, [value]).outputs.push(value);
  return value;
});

/**
 * Adds several values to the graph's outputs, in order.
 *
 * @example
 * outputAll(g, [policy, score]);
 */
export const outputAll = /*#__PURE__*/ operation(
  "outputAll",
  (g: Graph, values: readonly Value[]): void => {
    const store = storeWith(g, values);
    for (const value of values) store.outputs.push(value);
  },
);

/**
 * Copies another graph into this one, with `inputs` in place of its inputs, and gives its outputs.
 * Two calls of one graph share its params.
 *
 * @example
 * const [encoded] = call(g, encoder, [tokens]);
 */
export const call = /*#__PURE__*/ operation(
  "call",
  (g: Graph, other: Graph, inputs: readonly Value[]): Value[] => {
    const store = storeWith(g, inputs);
    if (!(STORE in Object(other)))
      refuse(`the second argument must be a Graph, not ${show(other)}.`);
    const source = storeOf("call", other);
    const fits = (value: Value, index: number) => formatType(value) === formatType(inputs[index]!);
    if (source.inputs.length !== inputs.length || !source.inputs.every(fits)) {
      const shapes = source.inputs.map(formatType).join(", ");
      refuse(`the other graph takes (${shapes}). Pass one value of each of those shapes.`);
    }

    const copies = new Map<Value, Value>();
    const firstNew = store.nodes.length;
    for (const node of source.ancestry(source.outputs)) {
      const { operation } = node;
      const operands = operation.operands.map((operand) => copies.get(operand)!);
      const copy =
        operation.kind === "Input" ? inputs[operation.index]! : replay(g, store, node, operands);
      if (copy.id >= firstNew) store.node(copy).debugId ??= node.debugId;
      copies.set(node.value, copy);
    }
    return source.outputs.map((value) => copies.get(value)!);
  },
);

/** Makes a node again from new operands, which may simplify it or show it to be wrong. */
function replay(
  g: Graph,
  store: Store,
  { operation, value, data }: Node,
  operands: Value[],
): Value {
  switch (operation.kind) {
    case "Constant":
      return store.addConstant(value.shape, value.dtype, data!);
    case "Param":
      return (
        store.paramHolding(data!) ??
        store.addParam(store.freeParamName(operation.name), value.shape, data!)
      );
    case "Range":
      return store.add(operation, value.shape);
    case "Binary":
      return binary(g, operation.op, operands[0]!, operands[1]!);
    case "Gather":
      return gather(g, operands[0]!, operation.axis, operands[1]!);
    default:
      return emit(store, { ...operation, operands }, value.shape);
  }
}
