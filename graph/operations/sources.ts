import { checkAmount, checkInteger, checkName, toOptions, toStep } from "../arguments.js";
import { toDType, type DType } from "../dtype.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { countOf, toShape, type Shape } from "../shape.js";
import { atMost, rangeLength, sum, toSize, type Size } from "../size.js";
import { checkTensor, scramble, toDataShape, toNumbers, type TensorLike } from "../tensor.js";
import { operation, storeWith } from "./build.js";
import { view } from "./layout.js";
import { emit } from "./simplify.js";

/**
 * The type of an input's or a constant's elements.
 *
 * @example
 * const ofTokenIds: DTypeOptions = { dtype: "int64" };
 */
export interface DTypeOptions {
  /** The default is `"float32"`. */
  readonly dtype?: DType;
}

function dtypeIn(options: DTypeOptions | undefined): DType {
  const { dtype = "float32" } = toOptions(options, ["dtype"]);
  return toDType(dtype);
}

/**
 * A new input of the graph.
 *
 * @example
 * const images = input(g, [BATCH, 3, 32, 32]);
 * const ids = input(g, [BATCH, dim("tokens")], { dtype: "int64" });
 */
export const input = /*#__PURE__*/ operation(
  "input",
  (g: Graph, shape: Shape, options?: DTypeOptions): Value =>
    storeWith(g, []).addInput(toShape(shape), dtypeIn(options)),
);

/**
 * Fixed numbers, in row-major order. They are copied, and floats are rounded to f32.
 *
 * @example
 * const identity = constant(g, [2, 2], [1, 0, 0, 1]);
 * const order = constant(g, [3], [2, 1, 0], { dtype: "int64" });
 */
export const constant = /*#__PURE__*/ operation(
  "constant",
  (
    g: Graph,
    shape: Shape,
    data: ArrayLike<number | bigint | boolean>,
    options?: DTypeOptions,
  ): Value => {
    const [sizes, dtype] = [toDataShape(shape), dtypeIn(options)];
    return storeWith(g, []).addConstant(sizes, dtype, toNumbers(sizes, dtype, data));
  },
);

/**
 * A constant made from a tensor.
 *
 * @example
 * constantTensor(g, { shape: [2], data: Float32Array.of(1, 2) });
 */
export const constantTensor = /*#__PURE__*/ operation(
  "constantTensor",
  (g: Graph, tensor: TensorLike): Value => {
    checkTensor(tensor);
    return constant(g, tensor.shape, tensor.data);
  },
);

/**
 * A float of shape `[]`: a number, or whatever a symbolic size is when the graph runs.
 *
 * @example
 * const half = scalar(g, 0.5);
 * const length = scalar(g, dim("tokens"));
 */
export const scalar = /*#__PURE__*/ operation("scalar", (g: Graph, number: Size): Value => {
  if (typeof number !== "object") return constant(g, [], [number]);
  const whole = view(g, range(g, number, sum([toSize(number), 1])), []);
  return emit(storeWith(g, []), { kind: "Cast", operands: [whole], to: "float32" }, []);
});

/**
 * The int64 numbers from `start` up to but not including `end`. With one bound, they start at 0.
 *
 * @example
 * range(g, dim("tokens")); // 0, 1, 2 and so on, of shape [tokens]
 * range(g, 2, 8, 2); // 2, 4, 6
 */
export const range = /*#__PURE__*/ operation(
  "range",
  (g: Graph, start: Size, end?: Size, step?: number): Value => {
    const [from, to] = end === undefined ? [0, toSize(start)] : [toSize(start), toSize(end)];
    const stride = toStep(step);
    if (atMost(from, to) === false) refuse(`${from} to ${to} is not a range. Keep start <= end.`);
    const shape = [rangeLength(from, to, stride)];
    return storeWith(g, []).add({ kind: "Range", operands: [], start: from, step: stride }, shape);
  },
);

/**
 * How a param gets its name and its numbers.
 *
 * @example
 * const loaded: ParamOptions = { name: "bias", data: [0.5, 0.25] };
 * const seeded: ParamOptions = { seed: 7, scale: 0.02 };
 */
export interface ParamOptions {
  /** Unique in the graph. The default is `param0`, `param1` and so on. */
  readonly name?: string;
  /** The numbers to load, in row-major order. Without them the param is seeded. */
  readonly data?: ArrayLike<number>;
  /** A whole number from 0 up. The default comes from the name. */
  readonly seed?: number;
  /** Seeded numbers are uniform between `-scale` and `scale`. The default suits the shape. */
  readonly scale?: number;
}

/**
 * A named weight, loaded or seeded. Unlike a constant, it is never merged or folded away.
 *
 * @example
 * const weight = param(g, [4, 4]);
 * const bias = param(g, [2], { name: "bias", data: [0.5, 0.25] });
 */
export const param = /*#__PURE__*/ operation(
  "param",
  (g: Graph, shape: Shape, options?: ParamOptions): Value => {
    const store = storeWith(g, []);
    const sizes = toDataShape(shape);
    options = toOptions(options, ["name", "data", "seed", "scale"]);
    const { name = store.freeParamName(`param${store.params.length}`), data } = options;
    checkName(name);
    if (store.hasParam(name)) {
      refuse(`the name ${show(name)} is taken. Choose another, or reuse that param's value.`);
    }
    // By presence, so that a weight missing from a checkpoint is not seeded in silence.
    if (!("data" in options)) return store.addParam(name, sizes, seeded(sizes, name, options));

    if (options.seed !== undefined || options.scale !== undefined) {
      refuse("a param is either loaded or seeded. Give data, or seed and scale.");
    }
    return store.addParam(name, sizes, toNumbers(sizes, "float32", data!));
  },
);

function seeded(shape: readonly number[], name: string, options: ParamOptions): Float32Array {
  const { seed, scale = defaultScale(shape) } = options;
  if (seed !== undefined) checkInteger("the seed", seed, 0);
  checkAmount("the scale", scale);
  let stream = 1;
  for (const character of `${seed ?? name}`) stream = scramble(stream + character.codePointAt(0)!);
  return new Float32Array(countOf(shape)).map(
    (_, i) => (scramble(scramble(i) ^ stream) / 2 ** 31) * scale,
  );
}

/** Glorot's limit, which is the same whether the inputs are on the first axis or the second. */
function defaultScale(shape: readonly number[]): number {
  if (shape.length < 2 || countOf(shape) === 0) return 0.1;
  return Math.sqrt(6 / ((shape[0]! + shape[1]!) * countOf(shape.slice(2))));
}
