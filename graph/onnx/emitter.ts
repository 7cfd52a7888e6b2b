import type { BatchSource } from "../batch.js";
import { isFixed, type Shape } from "../shape.js";
import type { BatchSize } from "../size.js";
import { DATA_TYPE, type Attributes, type ModelWriter } from "./writer.js";

/** Adds ONNX nodes and the small tensors that they need. Each method gives its result's name. */
export class Emitter {
  /** The debug id for the nodes being added. */
  doc: string | undefined;
  #count = 0;
  readonly #cache = new Map<string, string>();

  constructor(
    private readonly writer: ModelWriter,
    private readonly userNames: ReadonlySet<string>,
    private readonly batchSource: (BatchSource & { name: string }) | undefined,
  ) {}

  node(opType: string, inputs: readonly string[], attributes?: Attributes): string {
    const name = this.#freshName();
    this.writer.node(opType, inputs, name, attributes, this.doc);
    return name;
  }

  tensor(
    dims: readonly number[],
    data: Float32Array | readonly number[],
    name = this.#freshName(),
  ): string {
    this.writer.initializer(name, dims, data);
    return name;
  }

  float(number: number): string {
    return this.#once(`float ${number}`, () => this.tensor([], Float32Array.of(number)));
  }

  /** A list of int64, which the model works out as it runs if any depends on the batch. */
  integers(sizes: Shape): string {
    return this.#once(`integers ${sizes}`, () => {
      if (isFixed(sizes)) return this.tensor([sizes.length], sizes);
      if (sizes.length === 1) return this.#size(sizes[0] as BatchSize);
      const parts = sizes.map((size) => this.integers([size]));
      return this.node("Concat", parts, { axis: 0 });
    });
  }

  #size({ factor, power }: BatchSize): string {
    const batch = this.#once("batch", () => this.#batch());
    const raised = power === 1 ? batch : this.node("Pow", [batch, this.integers([power])]);
    return factor === 1 ? raised : this.node("Mul", [raised, this.integers([factor])]);
  }

  /** Solves `factor × B^power = the size of an input's axis` for `B`. */
  #batch(): string {
    const { name, axis, size } = this.batchSource!;
    let batch = this.node("Shape", [name], { start: axis, end: axis + 1 });
    if (size.factor > 1) batch = this.node("Div", [batch, this.integers([size.factor])]);
    if (size.power === 1) return batch;
    const real = this.node("Cast", [batch], { to: DATA_TYPE.float });
    const root = this.node("Round", [this.node("Pow", [real, this.float(1 / size.power)])]);
    return this.node("Cast", [root], { to: DATA_TYPE.int64 });
  }

  #once(key: string, make: () => string): string {
    if (!this.#cache.has(key)) this.#cache.set(key, make());
    return this.#cache.get(key)!;
  }

  #freshName(): string {
    let name: string;
    do name = `t${this.#count++}`;
    while (this.userNames.has(name));
    return name;
  }
}
