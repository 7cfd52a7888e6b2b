import { checkArgumentCount, checkArray, exact } from "./arguments.js";
import { INSPECT, refuse, show, withContext } from "./error.js";
import { run } from "./evaluate/run.js";
import { sizesOf, type Operation, type OperationOf, type Value } from "./operation.js";
import { printGraph } from "./print.js";
import { isEmpty, isFixed, type Shape } from "./shape.js";
import { STORE, Store, storeOf, type Node } from "./store.js";
import { toTensor, uniformNumber, type HeldTensor, type Tensor } from "./tensor.js";

/**
 * What a graph knows of a value at the time of asking.
 *
 * @example
 * const { shape, operation, debugId, uses } = g.info(y);
 */
export interface ValueInfo {
  readonly shape: Shape;
  readonly operation: Operation;
  readonly debugId: string | undefined;
  /** How many times the value is an operand. Being an output does not count. */
  readonly uses: number;
}

/**
 * An append-only graph of tensor operations. It stores values and answers questions;
 * the operations are free functions that take it first.
 *
 * @example
 * const g = new Graph();
 * output(g, relu(g, input(g, [BATCH, 4])));
 */
export class Graph {
  constructor(...none: []) {
    checkArgumentCount("new Graph", none, 0);
    // Kept out of the type, which then is the same for the ESM and the CommonJS copy.
    Object.defineProperty(this, STORE, { value: new Store() });
  }

  /**
   * Every value, each after its operands.
   *
   * @example
   * g.values().map((value) => g.info(value).operation.kind); // ["Input", "Unary"]
   */
  values(): Value[] {
    return storeOf("values", this).nodes.map((node) => node.value);
  }

  /**
   * The values added since this was last called.
   *
   * @example
   * for (const value of g.takeNewValues()) g.setDebugId(value, "encoder");
   */
  takeNewValues(): Value[] {
    const store = storeOf("takeNewValues", this);
    const fresh = store.nodes.slice(store.taken);
    store.taken = store.nodes.length;
    return fresh.map((node) => node.value);
  }

  /**
   * A value's shape, operation, debug id and number of uses.
   *
   * @example
   * g.info(x).operation.kind; // "Input"
   */
  info(value: Value): ValueInfo {
    return ask(this, "info", value, ({ operation, debugId, uses }) => ({
      shape: value.shape,
      operation,
      debugId,
      uses,
    }));
  }

  /**
   * Labels a value in errors, the printed form and exports, and gives the value back.
   *
   * @example
   * const logits = g.setDebugId(matMul(g, x, w), "logits");
   */
  setDebugId(value: Value, debugId: string): Value {
    return ask(this, "setDebugId", value, (node) => {
      if (typeof debugId !== "string") refuse(`a debug id must be a string, not ${show(debugId)}.`);
      node.debugId = debugId;
      return value;
    });
  }

  /**
   * The inputs, in the order that they were made.
   *
   * @example
   * const [image] = g.inputs;
   */
  get inputs(): readonly Value[] {
    return Object.freeze([...storeOf("inputs", this).inputs]);
  }

  /**
   * The outputs, in order. Assign a new list to replace them.
   *
   * @example
   * g.outputs = [hidden];
   */
  get outputs(): readonly Value[] {
    return Object.freeze([...storeOf("outputs", this).outputs]);
  }

  set outputs(values: readonly Value[]) {
    const store = storeOf("outputs", this);
    withContext("outputs", () => {
      checkArray("the outputs", values);
      for (const value of values) store.checkOwns(value);
    });
    store.outputs = [...values];
  }

  /**
   * The shape of each input.
   *
   * @example
   * g.inputShapes; // [[BATCH, 4]]
   */
  get inputShapes(): Shape[] {
    return this.inputs.map((value) => value.shape);
  }

  /**
   * The shape of each output.
   *
   * @example
   * g.outputShapes; // [[BATCH, 10]]
   */
  get outputShapes(): Shape[] {
    return this.outputs.map((value) => value.shape);
  }

  /**
   * A copy of each param's numbers, by name.
   *
   * @example
   * param(other, [4], { data: g.weights().get("bias")!.data });
   */
  weights(): Map<string, Tensor> {
    const store = storeOf("weights", this);
    return new Map(
      store.params.map((value) => {
        const { operation, data } = store.node(value);
        const tensor = { shape: [...value.shape] as number[], data: new Float32Array(data!) };
        return [(operation as OperationOf<"Param">).name, tensor];
      }),
    );
  }

  /**
   * Whether a value depends on no input and no param.
   *
   * @example
   * g.isConst(exp(g, scalar(g, 1))); // true
   */
  isConst(value: Value): boolean {
    return ask(this, "isConst", value, (node) => node.isConst);
  }

  /**
   * A constant value's numbers, or `undefined` if they depend on an input, a param or a named
   * size. The data of an int64 value is a BigInt64Array, and that of a bool one a Uint8Array.
   *
   * @example
   * g.asConst(neg(g, constant(g, [2], [1, 2]))); // { shape: [2], data: Float32Array [-1, -2] }
   */
  asConst(value: Value): Tensor | undefined {
    const tensor = ask(this, "asConst", value, evaluateConst);
    return tensor && (toTensor(tensor, value.dtype) as Tensor);
  }

  /**
   * The one number that fills a constant value, or `undefined` if there is none.
   *
   * @example
   * g.asSingleConst(broadcast(g, scalar(g, 2), [BATCH, 3])); // 2
   */
  asSingleConst(value: Value): number | undefined {
    return ask(this, "asSingleConst", value, singleConst);
  }

  /**
   * Whether a value is constant, not empty, and holds only `number` (as f32, for floats).
   *
   * @example
   * g.isConstFilledWith(constant(g, [2], [0.1, 0.1]), 0.1); // true
   */
  isConstFilledWith(value: Value, number: number): boolean {
    const fill = ask(this, "isConstFilledWith", value, singleConst);
    const wanted = value.dtype === "float32" ? Math.fround(number) : number;
    return fill === wanted || (Number.isNaN(fill) && Number.isNaN(number));
  }

  /**
   * The graph as text, one line for each value.
   *
   * @example
   * console.log(`${g}`);
   */
  toString(): string {
    return printGraph(storeOf("toString", this));
  }
}

for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(Graph.prototype))) {
  if (typeof value !== "function" || name === "constructor") continue;
  Object.defineProperty(Graph.prototype, name, { value: exact(name, value) });
}
Object.defineProperty(Graph.prototype, INSPECT, { value: inspect });

function inspect(this: Graph): string {
  return STORE in this ? this.toString() : "Graph";
}

function ask<T>(graph: Graph, name: string, value: Value, answer: (node: Node, store: Store) => T) {
  const store = storeOf(name, graph);
  return withContext(name, () => {
    store.checkOwns(value);
    return answer(store.node(value), store);
  });
}

function evaluateConst({ value, isConst }: Node, store: Store): HeldTensor | undefined {
  if (!isConst) return undefined;
  const nodes = store.ancestry([value]);
  if (!nodes.every((node) => isFixed(sizesOf(node.operation, node.value.shape)))) return undefined;
  return run(store, nodes, [value], [], new Map())[0];
}

function singleConst(node: Node, store: Store): number | undefined {
  if (node.fill !== undefined || !node.isConst || isEmpty(node.value.shape)) return node.fill;
  const tensor = evaluateConst(store.origin(node.value), store);
  return tensor && uniformNumber(tensor.data);
}
