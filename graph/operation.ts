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

type Pair = readonly [y: number, x: number];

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
    | { kind: "Conv"; stride: Pair; padding: Pair }
    | { kind: "MatMul" }
    | { kind: "Softmax"; axis: number }
    | { kind: "Layernorm"; axis: number; eps: number }
    | { kind: "Reduce"; op: ReduceOp; axes: readonly number[] }
    | { kind: "Unary"; op: UnaryOp }
    | { kind: "Binary"; op: BinaryOp }
  )
>;

export type OperationOf<Kind extends Operation["kind"]> = Extract<Operation, { kind: Kind }>;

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
