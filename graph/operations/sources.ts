import { checkInteger, checkName, checkOptions } from "../arguments.js";
import { refuse, show } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { countOf, toShape, type Shape } from "../shape.js";
import { checkData, checkTensor, scramble, toDataShape, type TensorLike } from "../tensor.js";
import { build } from "./build.js";

/**
 * A new input of the graph.
 *
 * @example
 * const images = input(g, [BATCH, 3, 32, 32]);
 */
export function input(g: Graph, shape: Shape): Value {
  return build(g, "input", [], (store) => store.addInput(toShape(shape)));
}

/**
 * Fixed numbers, in row-major order. They are copied and rounded to f32.
 *
 * @example
 * const identity = constant(g, [2, 2], [1, 0, 0, 1]);
 */
export function constant(g: Graph, shape: Shape, data: ArrayLike<number>): Value {
  return build(g, "constant", [], (store) => {
    const sizes = toDataShape(shape);
    checkData(sizes, data);
    return store.addConstant(sizes, new Float32Array(data));
  });
}

/**
 * A constant made from a tensor.
 *
 * @example
 * constantTensor(g, { shape: [2], data: Float32Array.of(1, 2) });
 */
export function constantTensor(g: Graph, tensor: TensorLike): Value {
  return build(g, "constantTensor", [], () => {
    checkTensor(tensor);
    return constant(g, tensor.shape, tensor.data);
  });
}

/**
 * A constant of shape `[]`.
 *
 * @example
 * const half = scalar(g, 0.5);
 */
export function scalar(g: Graph, number: number): Value {
  return build(g, "scalar", [], () => constant(g, [], [number]));
}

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
export function param(g: Graph, shape: Shape, options: ParamOptions = {}): Value {
  return build(g, "param", [], (store) => {
    const sizes = toDataShape(shape);
    checkOptions(options, ["name", "data", "seed", "scale"]);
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
    checkData(sizes, data!);
    return store.addParam(name, sizes, new Float32Array(data!));
  });
}

function seeded(shape: readonly number[], name: string, options: ParamOptions): Float32Array {
  const { seed, scale = defaultScale(shape) } = options;
  if (seed !== undefined) checkInteger("the seed", seed, 0);
  if (!Number.isFinite(scale) || scale < 0) {
    refuse(`the scale must be a finite number from 0 up, not ${show(scale)}.`);
  }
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
