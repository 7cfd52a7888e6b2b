import type { DType } from "./dtype.js";
import { formatShape, type Shape } from "./shape.js";
import type { Size } from "./size.js";

/**
 * A tensor in one graph. Equal operations on equal operands give the same object.
 *
 * @example
 * const [batch, width] = relu(g, x).shape;
 */
export interface Value {
  /** The position in `graph.values()`, printed as `%3`. */
  readonly id: number;
  readonly shape: Shape;
  readonly dtype: DType;
}

/** True of any graph's values, so that one from another graph can be named as such. */
export function looksLikeValue(thing: unknown): thing is Value {
  const { id, shape } = (thing ?? {}) as Partial<Value>;
  return typeof id === "number" && Array.isArray(shape);
}

// prettier-ignore
export const UNARY_OPS = [
  "abs", "neg", "sin", "cos", "exp", "log", "sqrt", "sigmoid", "tanh", "erf", "mish",
] as const;
export const BINARY_OPS = ["add", "sub", "mul", "div", "min", "max", "pow"] as const;
export const REDUCE_OPS = ["sum", "mean", "prod", "max", "min"] as const;

/**
 * The name of a function of one number.
 *
 * @example
 * const activation: UnaryOp = "tanh";
 */
export type UnaryOp = (typeof UNARY_OPS)[number];

/**
 * The name of a function of two numbers.
 *
 * @example
 * const merge: BinaryOp = "add";
 */
export type BinaryOp = (typeof BINARY_OPS)[number];

/**
 * The name of a way to reduce many numbers to one.
 *
 * @example
 * const pooling: ReduceOp = "mean";
 */
export type ReduceOp = (typeof REDUCE_OPS)[number];

export type CompareOp = "equal" | "notEqual" | "less" | "lessEqual" | "greater" | "greaterEqual";
export type PadMode = "constant" | "reflect" | "edge";

export type Pair = readonly [y: number, x: number];

/**
 * How a value is made from its operands. Axes count from the start.
 *
 * @example
 * const { operation } = g.info(y);
 * if (operation.kind === "Conv") console.log(operation.stride, operation.operands);
 */
export type Operation = Readonly<
  { operands: readonly Value[] } & (
    | { kind: "Input"; index: number }
    | { kind: "Constant" }
    | { kind: "Param"; name: string }
    | { kind: "View" }
    | { kind: "Broadcast" }
    | { kind: "Permute"; axes: readonly number[] }
    | { kind: "Slice"; axis: number; start: Size; end: Size; step: number }
    | { kind: "Flip"; axis: number }
    | { kind: "Gather"; axis: number }
    | { kind: "Concat"; axis: number }
    | { kind: "Pad"; before: Shape; after: Shape; mode: PadMode; value: number }
    | { kind: "Conv"; stride: Pair; padding: Pair; dilation?: Pair; groups?: number }
    | { kind: "MaxPool"; size: Pair; stride: Pair; padding: Pair }
    | { kind: "AvgPool"; size: Pair; stride: Pair; padding: Pair; countPadding: boolean }
    | { kind: "MatMul" }
    | { kind: "Softmax"; axis: number }
    | { kind: "Layernorm"; axis: number; eps: number }
    | { kind: "BatchNorm"; eps: number }
    | { kind: "ArgMax"; axis: number }
    | { kind: "Gelu"; approximate: "none" | "tanh" }
    | { kind: "Range"; start: Size; step: number }
    | { kind: "Cast"; to: DType }
    | { kind: "Compare"; op: CompareOp }
    | { kind: "Logic"; op: "and" | "or" }
    | { kind: "Where" }
    | { kind: "Reduce"; op: ReduceOp; axes: readonly number[] }
    | { kind: "Unary"; op: UnaryOp }
    | { kind: "Binary"; op: BinaryOp }
  )
>;

export type OperationOf<Kind extends Operation["kind"]> = Extract<Operation, { kind: Kind }>;

/** The dtype of the result, for every kind that does not hold or take in its own numbers. */
export function dtypeOf(operation: Operation): DType {
  switch (operation.kind) {
    case "Range":
    case "ArgMax":
      return "int64";
    case "Compare":
      return "bool";
    case "Cast":
      return operation.to;
    default:
      return operation.operands[operation.kind === "Where" ? 1 : 0]!.dtype;
  }
}

/** Every size that must be known to compute a result of this shape. */
export function sizesOf(operation: Operation, shape: Shape): Shape {
  if (operation.kind === "Slice") return [...shape, operation.start, operation.end];
  if (operation.kind === "Range") return [...shape, operation.start];
  return operation.kind === "Pad" ? [...shape, ...operation.before, ...operation.after] : shape;
}

/** A value's shape, and its dtype unless that is float32: `[B, 4] int64`. */
export function formatType({ shape, dtype }: Value): string {
  return formatShape(shape) + (dtype === "float32" ? "" : ` ${dtype}`);
}

/** Such as `Conv` or `Binary add`. */
export function titleOf(operation: Operation): string {
  if (operation.kind === "Input") return `Input ${operation.index}`;
  if (operation.kind === "Param") return `Param ${JSON.stringify(operation.name)}`;
  return "op" in operation ? `${operation.kind} ${operation.op}` : operation.kind;
}

const IN_TITLE = ["kind", "operands", "op", "index", "name"];

/** Every field that the title leaves out, such as `axis=1 eps=0.001`. Merging relies on that. */
export function settingsOf(operation: Operation): string {
  let text = "";
  for (const key in operation) {
    if (IN_TITLE.includes(key)) continue;
    const setting: unknown = operation[key as keyof Operation];
    text += `${text && " "}${key}=${Array.isArray(setting) ? formatShape(setting) : setting}`;
  }
  return text;
}
