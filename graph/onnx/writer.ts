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
const GRAPH = { node: 1, name: 2, initializer: 5, input: 11, output: 12 };
const NODE = { input: 1, output: 2, opType: 4, attribute: 5, docString: 6 };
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

/** Writes one model. Nodes must come in topological order; all else may come in any. */
export class ModelWriter {
  readonly #writer = new protobuf.Writer();

  constructor() {
    this.#integer(MODEL.irVersion, IR_VERSION);
    this.#string(MODEL.producerName, "state.macro");
    this.#message(MODEL.opsetImport, () => this.#integer(OPERATOR_SET.version, OPSET));
    this.#delimited(MODEL.graph).fork();
    this.#string(GRAPH.name, "graph");
  }

  declare(role: "input" | "output", name: string, dtype: DType, shape: Axes): void {
    this.#message(GRAPH[role], () => {
      this.#string(VALUE_INFO.name, name);
      this.#message(VALUE_INFO.type, () =>
        this.#message(TYPE.tensorType, () => this.#type(dtype, shape)),
      );
    });
  }

  initializer(name: string, dtype: DType, dims: readonly number[], data: ArrayLike<number>): void {
    this.#message(GRAPH.initializer, () => {
      for (const size of dims) this.#integer(TENSOR.dims, size);
      this.#string(TENSOR.name, name);
      this.#integer(TENSOR.dataType, DATA_TYPE[dtype]);
      // Packed floats are raw little-endian bytes, on a host of either byte order.
      if (dtype === "float32") this.#delimited(TENSOR.rawData).floats(data as number[]);
      else if (dtype === "bool") this.#delimited(TENSOR.rawData).bytes(Uint8Array.from(data));
      else for (let i = 0; i < data.length; i++) this.#integer(TENSOR.int64Data, data[i]!);
    });
  }

  node(
    opType: string,
    inputs: readonly string[],
    output: string,
    attributes: Attributes = {},
    doc?: string,
  ): void {
    this.#message(GRAPH.node, () => {
      for (const input of inputs) this.#string(NODE.input, input);
      this.#string(NODE.output, output);
      this.#string(NODE.opType, opType);
      for (const [name, setting] of Object.entries(attributes)) {
        this.#message(NODE.attribute, () => this.#attribute(name, setting));
      }
      if (doc) this.#string(NODE.docString, doc.replace(/\p{Surrogate}/gu, "\ufffd"));
    });
  }

  finish(): Uint8Array<ArrayBuffer> {
    const writer = this.#writer.ldelim();
    checkModelSize(writer.pos);
    // An array of its own, since protobufjs would give a small model a slice of a shared pool.
    return writer.finishInto(new Uint8Array(writer.pos));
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
