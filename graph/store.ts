// The storage behind a Graph. It merges equal values, and checks only what holds for them all.
import type { DType } from "./dtype.js";
import { INSPECT, refuse, show } from "./error.js";
import {
  dtypeOf,
  formatType,
  looksLikeValue,
  settingsOf,
  titleOf,
  type Operation,
  type Value,
} from "./operation.js";
import { printDefinition } from "./print.js";
import { checkShapeLimits, isEmpty, type Shape } from "./shape.js";
import { hashData, sameData, uniformNumber, type Numbers } from "./tensor.js";

/** A registered symbol, so that the ESM and CommonJS copies can work on each other's graphs. */
export const STORE = Symbol.for("state.macro/graph/store/v2");

const MAX_VALUES = 2 ** 22;

/** Kinds that only move or repeat their operand's numbers, and drop none. */
const REARRANGING: readonly Operation["kind"][] = ["View", "Broadcast", "Permute", "Flip"];

export interface Node {
  readonly value: Value;
  readonly operation: Operation;
  /** The entry in the table of known values. */
  readonly key: string;
  /** The numbers of a Constant or Param. They are never written to or handed out. */
  readonly data: Numbers | undefined;
  /** Whether no Input or Param leads here. */
  readonly isConst: boolean;
  /** The number in every element, where that is known without evaluating. */
  readonly fill: number | undefined;
  uses: number;
  debugId: string | undefined;
}

class StoredValue implements Value {
  readonly #store: Store;

  constructor(
    store: Store,
    readonly id: number,
    readonly shape: Shape,
    readonly dtype: DType,
  ) {
    this.#store = store;
    Object.freeze(this);
  }

  toString(): string {
    return `%${this.id} ${formatType(this)}`;
  }

  get [Symbol.toStringTag](): string {
    return "Value";
  }

  [INSPECT](): string {
    return `${this} ${printDefinition(this.#store.node(this))}`;
  }
}

export class Store {
  readonly nodes: Node[] = [];
  readonly inputs: Value[] = [];
  readonly params: Value[] = [];
  outputs: Value[] = [];
  /** How many values `takeNewValues` has given out. */
  taken = 0;
  /** Whether an operation is under way, so that the ones it is made of join it. */
  building = false;
  readonly #known = new Map<string, Value>();
  readonly #paramsByData = new WeakMap<Numbers, Value>();

  node(value: Value): Node {
    return this.nodes[value.id]!;
  }

  owns(value: Value): boolean {
    return typeof value?.id === "number" && this.nodes[value.id]?.value === value;
  }

  checkOwns(value: Value): void {
    if (this.owns(value)) return;
    if (looksLikeValue(value)) {
      refuse(`${show(value)} belongs to another graph. Make it in this one, or use call.`);
    }
    refuse(`${show(value)} is not a value. Make one with input, constant, scalar or param.`);
  }

  /** An operand as errors show it: `%3 "logits" [B, 10]`. */
  describe(value: Value): string {
    if (!this.owns(value)) return show(value);
    const { operation, debugId } = this.node(value);
    const label = debugId ?? (operation.kind === "Param" ? operation.name : undefined);
    return `%${value.id} ${label === undefined ? "" : `${show(label)} `}${formatType(value)}`;
  }

  /** The value of an operation, which is added only if no equal one exists. */
  add(operation: Operation, shape: Shape): Value {
    const ids = operation.operands.map((operand) => operand.id);
    const key = [titleOf(operation), settingsOf(operation), ids, shape].join("|");
    return this.#known.get(key) ?? this.#append(key, operation, shape, dtypeOf(operation));
  }

  addInput(shape: Shape, dtype: DType): Value {
    const index = this.inputs.length;
    const value = this.#append(
      `Input|${index}`,
      { kind: "Input", operands: [], index },
      shape,
      dtype,
    );
    this.inputs.push(value);
    return value;
  }

  /** The data is read here once, so its size costs later operations nothing. */
  addConstant(shape: Shape, dtype: DType, data: Numbers): Value {
    const hash = hashData(data);
    for (let collisions = 0; ; collisions++) {
      const key = ["Constant", hash, collisions, shape, dtype].join("|");
      const known = this.#known.get(key);
      if (!known) return this.#append(key, { kind: "Constant", operands: [] }, shape, dtype, data);
      if (sameData(this.node(known).data!, data)) return known;
    }
  }

  addParam(name: string, shape: Shape, data: Numbers): Value {
    const operation: Operation = { kind: "Param", operands: [], name };
    const value = this.#append(`Param|${name}`, operation, shape, "float32", data);
    this.params.push(value);
    this.#paramsByData.set(data, value);
    return value;
  }

  hasParam(name: string): boolean {
    return this.#known.has(`Param|${name}`);
  }

  /** The param that holds this very array, as one does that `call` has brought in before. */
  paramHolding(data: Numbers): Value | undefined {
    const value = this.#paramsByData.get(data);
    return value && this.owns(value) ? value : undefined;
  }

  /** The wanted name, with a number after it if a param has it already. */
  freeParamName(wanted: string): string {
    let name = wanted;
    for (let n = this.params.length; this.hasParam(name); n++) name = `${wanted}_${n}`;
    return name;
  }

  /** Takes back every value past the first `length`. */
  truncate(length: number): void {
    for (const { key, operation } of this.nodes.splice(length)) {
      this.#known.delete(key);
      if (operation.kind === "Input") this.inputs.pop();
      if (operation.kind === "Param") this.params.pop();
      for (const operand of operation.operands) if (operand.id < length) this.node(operand).uses--;
    }
  }

  /** The node whose numbers a value only moves or repeats. */
  origin(value: Value): Node {
    let node = this.node(value);
    while (REARRANGING.includes(node.operation.kind)) node = this.node(node.operation.operands[0]!);
    return node;
  }

  /** The roots and all that they are made from, operands first. */
  ancestry(
    roots: readonly Value[],
    operandsOf = (node: Node): readonly Value[] => node.operation.operands,
  ): Node[] {
    // A Set visits what is added while it is iterated, so a long chain needs no recursion.
    const found = new Set(roots.map((root) => this.node(root)));
    for (const node of found) for (const operand of operandsOf(node)) found.add(this.node(operand));
    return [...found].sort((a, b) => a.value.id - b.value.id);
  }

  #append(key: string, operation: Operation, shape: Shape, dtype: DType, data?: Numbers): Value {
    if (this.nodes.length >= MAX_VALUES) refuse("a graph holds at most 2^22 values. Split it.");
    checkShapeLimits(shape);
    for (const field of Object.values(operation)) Object.freeze(field);
    const value = new StoredValue(this, this.nodes.length, Object.freeze(shape), dtype);
    const { kind, operands } = Object.freeze(operation);
    const sources = operands.map((operand) => this.node(operand));
    const isConst = kind !== "Input" && kind !== "Param" && sources.every((node) => node.isConst);

    let fill: number | undefined;
    if (kind === "Constant") fill = uniformNumber(data!);
    else if (kind === "Slice" || REARRANGING.includes(kind)) fill = sources[0]!.fill;
    if (isEmpty(shape)) fill = undefined;

    this.nodes.push({ value, operation, key, data, isConst, fill, uses: 0, debugId: undefined });
    this.#known.set(key, value);
    for (const source of sources) source.uses++;
    return value;
  }
}

/** The storage of a graph that was passed to the function `caller`. */
export function storeOf(caller: string, graph: unknown): Store {
  return (
    (graph as { [STORE]?: Store } | undefined)?.[STORE] ??
    refuse(
      `${caller}: expected a Graph, not ${show(graph)}. ` +
        `Pass the graph first; inside a block, write $(${caller})(...) or use $.alias.`,
    )
  );
}
