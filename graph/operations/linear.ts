import { FLOAT } from "../dtype.js";
import { refuse } from "../error.js";
import type { Graph } from "../graph.js";
import type { Value } from "../operation.js";
import { commonShape } from "../shape.js";
import { sameSize } from "../size.js";
import { add } from "./binary.js";
import { operation, storeWith } from "./build.js";
import { permute, view } from "./layout.js";
import { alongAxis } from "./operands.js";
import { emit } from "./simplify.js";

/**
 * Multiplies the matrices in the last two axes. The axes before them broadcast.
 *
 * @example
 * matMul(g, x, w); // [B, 16, 8] by [8, 4] gives [B, 16, 4]
 */
export const matMul = /*#__PURE__*/ operation("matMul", (g: Graph, a: Value, b: Value): Value => {
  const store = storeWith(g, [a, b], FLOAT);
  if (a.shape.length < 2 || b.shape.length < 2) {
    refuse("both operands need at least 2 axes. Add a unit axis with view.");
  }
  const [rows, inner] = a.shape.slice(-2);
  const [otherInner, columns] = b.shape.slice(-2);
  if (!sameSize(inner!, otherInner!)) {
    refuse(
      `the inner sizes ${inner} and ${otherInner} differ. Multiply [..., m, k] by [..., k, n].`,
    );
  }
  const leading = commonShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
  return emit(store, { kind: "MatMul", operands: [a, b] }, [...leading, rows!, columns!]);
});

/**
 * Multiplies two equally long stacks of matrices. Nothing broadcasts.
 *
 * @example
 * batchedMatMul(g, a, b); // [B, 2, 3] by [B, 3, 4] gives [B, 2, 4]
 */
export const batchedMatMul = /*#__PURE__*/ operation(
  "batchedMatMul",
  (g: Graph, a: Value, b: Value): Value => {
    storeWith(g, [a, b]);
    if (a.shape.length !== 3 || b.shape.length !== 3) {
      refuse("both operands need 3 axes. Pass [b, m, k] and [b, k, n].");
    }
    if (!sameSize(a.shape[0]!, b.shape[0]!)) {
      refuse(`the first sizes ${a.shape[0]} and ${b.shape[0]} differ. To broadcast, use matMul.`);
    }
    return matMul(g, a, b);
  },
);

/**
 * A fully connected layer over the last axis. Its weight is `[outputs, inputs]`, as in PyTorch.
 *
 * @example
 * linear(g, x, param(g, [10, 4]), param(g, [10])); // [B, tokens, 4] to [B, tokens, 10]
 */
export const linear = /*#__PURE__*/ operation(
  "linear",
  (g: Graph, x: Value, weight: Value, bias?: Value): Value => {
    storeWith(g, [x, weight]);
    const layout = "[..., inputs] and [outputs, inputs]";
    if (x.shape.length < 1 || weight.shape.length !== 2) {
      refuse(`the operands need at least 1 axis and exactly 2. Pass ${layout}.`);
    }
    if (!sameSize(x.shape.at(-1)!, weight.shape[1]!)) {
      refuse(`the input sizes ${x.shape.at(-1)} and ${weight.shape[1]} differ. Pass ${layout}.`);
    }
    const rows = x.shape.length === 1 ? view(g, x, [1, ...x.shape]) : x;
    const product = matMul(g, rows, permute(g, weight, [1, 0]));
    const y = view(g, product, x.shape.with(-1, weight.shape[0]!));
    return bias === undefined ? y : add(g, y, alongAxis(g, "bias", bias, y, y.shape.length - 1));
  },
);
