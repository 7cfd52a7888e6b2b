import { defineState } from "state.macro";
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";

const { stateful, $ } = defineState<nn.Graph>();
const { add, call, conv, matMul, param, reduce, slice } = $.alias(nn);

export const dense = stateful((x: nn.Value) => add(matMul(x, param([4, 4])), param([4])));
export const twice: (g: nn.Graph, x: nn.Value) => nn.Value = stateful((x: nn.Value) =>
  $(dense)($(dense)(x)),
);

export const misuse = stateful((x: nn.Value, other: nn.Graph) => {
  call(other, [slice(add(1, x), 0, 0, nn.BATCH)]) satisfies nn.Value[];
  // @ts-expect-error The alias passes the graph.
  add(other, x, x);
  // @ts-expect-error There is no such reduction.
  reduce(x, [0], "average");
  // @ts-expect-error A stride has two directions.
  conv(x, x, { stride: [1, 1, 1] });
  // @ts-expect-error A size may be symbolic.
  x.shape[0]! satisfies number;
});

export function inspect(g: nn.Graph, x: nn.Value): Uint8Array<ArrayBuffer> {
  const { operation } = g.info(x);
  if (operation.kind === "Unary") operation.op satisfies nn.UnaryOp;
  // @ts-expect-error Only some kinds have an axis.
  operation.axis satisfies number;
  // @ts-expect-error Outputs are replaced, not changed in place.
  g.outputs.push(x);
  g.outputs = [x];
  nn.evaluate(g, nn.evaluate(g, [{ shape: [1], data: [1] }])) satisfies nn.Tensor[];
  return toOnnx(g);
}
