// The few messages of onnx.proto that a model needs. They are streamed through protobufjs's plain
// Writer, which generates no code and so works under a strict content security policy.
import protobuf from "protobufjs/minimal.js";
import type { DType } from "../dtype.js";
import { refuse } from "../error.js";

const IR_VERSION = 8;
const OPSET = 18;

/** Field numbers, by message. */
const MODEL = { irVersion: 1, producerName: 2, graph: 7, opsetImport: 8 };
const OPERATOR_SET = { version: 2 };
const GRAPH = { node: 1, name: 2, initializer: 5, input: 11, output: 12, valueInfo: 13 };
const NODE = { input: 1, output: 2, name: 3, opType: 4, attribute: 5, docString: 6 };
const ATTRIBUTE = { name: 1, f: 2, i: 3, s: 4, ints: 8, type: 20 };
const TENSOR = { dims: 1, dataType: 2, int64Data: 7, name: 8, rawData: 9 };
const VALUE_INFO = { name: 1, type: 2 };
const TYPE = { tensorType: 1 };
const TENSOR_TYPE = { elemType: 1, shape: 2 };
const SHAPE = { dim: 1 };
const DIMENSION = { value: 1, param: 2 };

const ATTRIBUTE_TYPE = { float: 1, int: 2, string: 3, ints: 7 };
export const DATA_TYPE: Record<DType, number> = { float32: 1, int64: 7, bool: 9 };
const WIRE_TYPE = { varint: 0, delimited: 2, fixed32: 5 };

/** A bare number is an integer. */
type Setting = number | string | readonly number[] | { readonly float: number };
export type Attributes = Readonly<Record<string, Setting>>;

/** Each axis by its size, or by the name of its size. */
type Axes = readonly (number | string)[];

export function checkModelSize(bytes: number): void {
  if (bytes >= 2 ** 31) refuse("an ONNX file must be under 2 GiB. Split the graph.");
}

/** An initializer whose numbers stay where they are until the model's size is known. */
interface Weight {
  /** All of its bytes that come before the numbers. */
  readonly head: Uint8Array;
  readonly dtype: DType;
  readonly data: ArrayLike<number>;
}

const rawBytes = (dtype: DType, count: number) => (dtype === "bool" ? count : 4 * count);

function copyRaw({ dtype, data }: Weight, model: Uint8Array, offset: number): void {
  if (dtype === "bool") return model.set(data, offset);
  const view = new DataView(model.buffer, offset);
  for (let i = 0; i < data.length; i++) view.setFloat32(4 * i, data[i]!, true);
}

/**
 * Writes one model. Nodes must come in topological order; all else may come in any.
 * Weights are copied once, straight into the result, since a growing buffer would hold them many times.
 */
export class ModelWriter {
  /** The fields of the graph, but for its weights. */
  #writer = new protobuf.Writer();
  readonly #weights: Weight[] = [];

  constructor() {
    this.#string(GRAPH.name, "graph");
  }

  declare(role: "input" | "output" | "valueInfo", name: string, dtype: DType, shape: Axes): void {
    this.#message(GRAPH[role], () => {
      this.#string(VALUE_INFO.name, name);
      this.#message(VALUE_INFO.type, () =>
        this.#message(TYPE.tensorType, () => this.#type(dtype, shape)),
      );
    });
  }

  initializer(name: string, dtype: DType, dims: readonly number[], data: ArrayLike<number>): void {
    const describe = () => {
      for (const size of dims) this.#integer(TENSOR.dims, size);
      this.#string(TENSOR.name, name);
      this.#integer(TENSOR.dataType, DATA_TYPE[dtype]);
    };
    if (dtype === "int64") {
      return this.#message(GRAPH.initializer, () => {
        describe();
        for (let i = 0; i < data.length; i++) this.#integer(TENSOR.int64Data, data[i]!);
      });
    }
    const length = rawBytes(dtype, data.length);
    const fields = this.#apart(() => {
      describe();
      this.#delimited(TENSOR.rawData).uint32(length);
    });
    const start = this.#apart(() =>
      this.#delimited(GRAPH.initializer).uint32(fields.length + length),
    );
    const head = new Uint8Array(start.length + fields.length);
    head.set(start);
    head.set(fields, start.length);
    this.#weights.push({ head, dtype, data });
  }

  node(
    opType: string,
    inputs: readonly string[],
    output: string,
    attributes: Attributes = {},
    { doc, label }: { doc?: string | undefined; label?: string | undefined } = {},
  ): void {
    this.#message(GRAPH.node, () => {
      for (const input of inputs) this.#string(NODE.input, input);
      this.#string(NODE.output, output);
      if (label) this.#string(NODE.name, label);
      this.#string(NODE.opType, opType);
      for (const [name, setting] of Object.entries(attributes)) {
        this.#message(NODE.attribute, () => this.#attribute(name, setting));
      }
      if (doc) this.#string(NODE.docString, doc.replace(/\p{Surrogate}/gu, "\ufffd"));
    });
  }

  finish(): Uint8Array<ArrayBuffer> {
    const graphBytes = this.#weights.reduce(
      (bytes, { head, dtype, data }) => bytes + head.length + rawBytes(dtype, data.length),
      this.#writer.pos,
    );
    const start = this.#apart(() => {
      this.#integer(MODEL.irVersion, IR_VERSION);
      this.#string(MODEL.producerName, "state.macro");
      this.#message(MODEL.opsetImport, () => this.#integer(OPERATOR_SET.version, OPSET));
      this.#delimited(MODEL.graph).uint32(graphBytes);
    });
    checkModelSize(start.length + graphBytes);

    const model = new Uint8Array(start.length + graphBytes);
    model.set(start);
    this.#writer.finishInto(model, start.length);
    let offset = start.length + this.#writer.pos;
    for (const weight of this.#weights) {
      model.set(weight.head, offset);
      offset += weight.head.length;
      copyRaw(weight, model, offset);
      offset += rawBytes(weight.dtype, weight.data.length);
    }
    return model;
  }

  /** The bytes of what `write` writes, which are kept out of the graph's fields. */
  #apart(write: () => void): Uint8Array {
    const graph = this.#writer;
    this.#writer = new protobuf.Writer();
    write();
    const bytes = this.#writer.finish();
    this.#writer = graph;
    return bytes;
  }

  #type(dtype: DType, shape: Axes): void {
    this.#integer(TENSOR_TYPE.elemType, DATA_TYPE[dtype]);
    this.#message(TENSOR_TYPE.shape, () => {
      for (const size of shape) {
        this.#message(SHAPE.dim, () => {
          if (typeof size === "number") this.#integer(DIMENSION.value, size);
          else this.#string(DIMENSION.param, size);
        });
      }
    });
  }

  #attribute(name: string, setting: Setting): void {
    this.#string(ATTRIBUTE.name, name);
    if (typeof setting === "number") {
      this.#integer(ATTRIBUTE.type, ATTRIBUTE_TYPE.int);
      this.#integer(ATTRIBUTE.i, setting);
    } else if (typeof setting === "string") {
      this.#integer(ATTRIBUTE.type, ATTRIBUTE_TYPE.string);
      this.#string(ATTRIBUTE.s, setting);
    } else if ("float" in setting) {
      this.#integer(ATTRIBUTE.type, ATTRIBUTE_TYPE.float);
      this.#writer.uint32((ATTRIBUTE.f << 3) | WIRE_TYPE.fixed32).float(setting.float);
    } else {
      this.#integer(ATTRIBUTE.type, ATTRIBUTE_TYPE.ints);
      for (const number of setting) this.#integer(ATTRIBUTE.ints, number);
    }
  }

  #integer(field: number, number: number): void {
    this.#writer.uint32((field << 3) | WIRE_TYPE.varint).int64(number);
  }

  #string(field: number, text: string): void {
    this.#delimited(field).string(text);
  }

  #message(field: number, writeFields: () => void): void {
    this.#delimited(field).fork();
    writeFields();
    this.#writer.ldelim();
  }

  #delimited(field: number): protobuf.Writer {
    return this.#writer.uint32((field << 3) | WIRE_TYPE.delimited);
  }
}
