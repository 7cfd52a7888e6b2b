import { checkArray, checkName, exact, toOptions } from "../arguments.js";
import { findDimSources } from "../dims.js";
import { refuse, show, withContext } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { storeOf, type Node, type Store } from "../store.js";
import { axisNamer } from "./axis-names.js";
import { Emitter } from "./emitter.js";
import { afterChecks, inputsToDelay, writeChecks } from "./guard.js";
import { planOf } from "./plans.js";
import { checkModelSize, ModelWriter } from "./writer.js";

/**
 * The names by which a runtime knows the model's inputs and outputs.
 *
 * @example
 * toOnnx(g, { inputNames: ["image"], outputNames: ["scores"] });
 */
export interface OnnxOptions {
  /** One for each input. The default is `input0`, `input1` and so on. */
  readonly inputNames?: readonly string[];
  /** One for each output. The default is `output0`, `output1` and so on. */
  readonly outputNames?: readonly string[];
}

/**
 * The bytes of an ONNX model (opset 18) of the graph, with each named size as a symbolic dimension.
 * The model fails on inputs whose shapes `evaluate` would refuse.
 *
 * @example
 * const session = await InferenceSession.create(toOnnx(g));
 * const { output0 } = await session.run({ input0: new Tensor(data, [1, 4]) });
 */
export const toOnnx = /*#__PURE__*/ exact(
  "toOnnx",
  (g: Graph, given?: OnnxOptions): Uint8Array<ArrayBuffer> => {
    const store = storeOf("toOnnx", g);
    return withContext("toOnnx", () => {
      const options = toOptions(given, ["inputNames", "outputNames"]);
      if (store.outputs.length === 0) refuse("the graph has no outputs. Mark one with output.");
      const inputNames = namesFor("input", store.inputs, options.inputNames);
      const outputNames = namesFor("output", store.outputs, options.outputNames);
      return writeModel(store, inputNames, outputNames);
    });
  },
);

function writeModel(store: Store, inputNames: readonly string[], outputNames: readonly string[]) {
  const operandsOf = (node: Node) => planOf(store, node).operands;
  const nodes = store.ancestry(store.outputs, operandsOf);
  checkModelSize(nodes.reduce((bytes, { data }) => bytes + (data?.byteLength ?? 0), 0));
  const userNames = distinct([...inputNames, ...outputNames, ...paramNames(nodes)]);
  const evaluated = store.ancestry(store.outputs);
  const sources = findDimSources(store, evaluated);
  const nameAxis = axisNamer(sources.keys());

  const writer = new ModelWriter();
  const onnx = new Emitter(writer, userNames, sources, inputNames);
  const names = new Map<Value, string>();
  store.inputs.forEach((value, i) => {
    writer.declare("input", inputNames[i]!, value.dtype, value.shape.map(nameAxis));
    names.set(value, inputNames[i]!);
  });
  const passed = writeChecks(onnx, store.inputs, sources, evaluated);
  if (passed) {
    onnx.delaySizes(passed);
    for (const value of inputsToDelay(store, nodes, operandsOf)) {
      const name = afterChecks(onnx, passed, names.get(value)!, value.shape.length);
      // A runtime cannot infer this shape, and needs shapes to fuse operators.
      writer.declare("valueInfo", name, value.dtype, value.shape.map(nameAxis));
      names.set(value, name);
    }
  }
  for (const node of nodes) {
    if (node.operation.kind === "Input") continue;
    const { operands, write } = planOf(store, node);
    onnx.doc = node.debugId;
    names.set(
      node.value,
      write(
        onnx,
        operands.map((operand) => names.get(operand)!),
      ),
    );
  }
  // Through Identity, since an output may also be an input, a weight or another output.
  store.outputs.forEach((value, i) => {
    writer.node("Identity", [names.get(value)!], outputNames[i]!);
    writer.declare("output", outputNames[i]!, value.dtype, value.shape.map(nameAxis));
  });
  return writer.finish();
}

function namesFor(role: string, values: readonly Value[], given: readonly string[] | undefined) {
  if (given === undefined) return values.map((_, i) => `${role}${i}`);
  checkArray(`${role}Names`, given);
  if (given.length !== values.length) {
    refuse(`${role}Names needs one name for each ${role}: ${values.length}, not ${given.length}.`);
  }
  for (const name of given) checkName(name);
  return given;
}

function paramNames(nodes: readonly Node[]): string[] {
  return nodes.flatMap(({ operation }) => (operation.kind === "Param" ? operation.name : []));
}

function distinct(names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      refuse(`${show(name)} names two things. Give inputs, outputs and params distinct names.`);
    }
    seen.add(name);
  }
  return seen;
}
