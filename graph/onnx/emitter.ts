import type { DimSources } from "../dims.js";
import type { DType } from "../dtype.js";
import type { Atom, Polynomial, Term } from "../polynomial.js";
import { isFixed, type Shape } from "../shape.js";
import { termsOf } from "../size.js";
import { DATA_TYPE, type Attributes, type ModelWriter } from "./writer.js";

/** Adds ONNX nodes and the small tensors that they need. Each method gives its result's name. */
export class Emitter {
  /** The debug id for the nodes being added. */
  doc: string | undefined;
  #count = 0;
  /** A zero that exists only once the inputs have been checked. */
  #passed: string | undefined;
  readonly #cache = new Map<string, string>();

  constructor(
    private readonly writer: ModelWriter,
    private readonly userNames: ReadonlySet<string>,
    private readonly sources: DimSources,
    private readonly inputNames: readonly string[],
  ) {}

  node(opType: string, inputs: readonly string[], attributes?: Attributes, label?: string): string {
    const name = this.#freshName();
    this.writer.node(opType, inputs, name, attributes, { doc: this.doc, label });
    return name;
  }

  tensor(
    dtype: DType,
    dims: readonly number[],
    data: ArrayLike<number>,
    name = this.#freshName(),
  ): string {
    this.writer.initializer(name, dtype, dims, data);
    return name;
  }

  scalar(number: number, dtype: DType = "float32"): string {
    return this.#once(`${dtype} ${number}`, () => this.tensor(dtype, [], [number]));
  }

  cast(x: string, dtype: DType): string {
    return this.node("Cast", [x], { to: DATA_TYPE[dtype] });
  }

  /** A list of int64, which the model works out as it runs if any depends on a named size. */
  integers(sizes: Shape): string {
    return this.#once(`integers ${sizes}`, () => {
      if (isFixed(sizes)) return this.tensor("int64", [sizes.length], sizes);
      if (sizes.length === 1) return this.#polynomial(termsOf(sizes[0]!));
      const parts = sizes.map((size) => this.integers([size]));
      return this.node("Concat", parts, { axis: 0 });
    });
  }

  /** The length that an axis of an input has in this run, as a list of one int64. */
  inputAxis(input: number, axis: number): string {
    const length = this.node("Shape", [this.inputNames[input]!], { start: axis, end: axis + 1 });
    return this.#passed ? this.node("Add", [length, this.#passed]) : length;
  }

  /** From here on, whatever reads a named size waits for the checks of the inputs. */
  delaySizes(passed: string): void {
    this.#passed = passed;
    this.#cache.clear();
  }

  #polynomial(terms: Polynomial): string {
    return terms.map((term) => this.#term(term)).reduce((a, b) => this.node("Add", [a, b]));
  }

  #term({ coefficient, atoms }: Term): string {
    const factors = atoms.map((atom) => this.#once(`atom ${atom.text}`, () => this.#atom(atom)));
    if (coefficient !== 1 || atoms.length === 0) factors.push(this.integers([coefficient]));
    return factors.reduce((a, b) => this.node("Mul", [a, b]));
  }

  #atom({ text, quotient }: Atom): string {
    if (!quotient) return this.#dim(text);
    // The dividend is never negative, so rounding towards zero is rounding down.
    return this.node("Div", [
      this.#polynomial(quotient.dividend),
      this.integers([quotient.divisor]),
    ]);
  }

  /** Solves `factor × name^power + rest = the size of an input's axis` for the name. */
  #dim(name: string): string {
    const { input, axis, factor, power, rest } = this.sources.get(name)!;
    let size = this.inputAxis(input, axis);
    if (rest !== 0) size = this.node("Sub", [size, this.integers([rest])]);
    if (factor !== 1) size = this.node("Div", [size, this.integers([factor])]);
    if (power === 1) return size;
    const root = this.node("Pow", [this.cast(size, "float32"), this.scalar(1 / power)]);
    return this.cast(this.node("Round", [root]), "int64");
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
