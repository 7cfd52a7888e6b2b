import { defineState } from "state.macro";
import * as nn from "state.macro/graph";

const { stateful, $ } = defineState<nn.Graph>();
const { add, conv, div, layernorm, matMul, param, permute, relu, softmax, view } = $.alias(nn);

/** `[..., inputs]` to `[..., outputs]`. */
export const dense = stateful((x: nn.Value, inputs: number, outputs: number) =>
  add(matMul(x, param([inputs, outputs])), param([outputs])),
);

/** Two 3×3 convolutions and a shortcut around them. Keeps `[batch, channels, height, width]`. */
export const residualBlock = stateful((x: nn.Value, channels: number) => {
  const conv3x3 = (y: nn.Value) => conv(y, param([channels, channels, 3, 3]), { padding: 1 });
  return relu(add(x, conv3x3(relu(conv3x3(x)))));
});

/** Multi-head self-attention. Keeps `[batch, tokens, width]`. */
const attention = stateful((x: nn.Value, width: number, heads: number) => {
  const headWidth = width / heads;
  const project = (y: nn.Value) => matMul(y, param([width, width]));
  const splitHeads = (y: nn.Value) => view(y, [...y.shape.slice(0, 2), heads, headWidth]);

  const queries = permute(splitHeads(project(x)), [0, 2, 1, 3]);
  const keys = permute(splitHeads(project(x)), [0, 2, 3, 1]);
  const values = permute(splitHeads(project(x)), [0, 2, 1, 3]);
  const weights = softmax(div(matMul(queries, keys), Math.sqrt(headWidth)), -1);
  return project(view(permute(matMul(weights, values), [0, 2, 1, 3]), x.shape));
});

/** A pre-norm transformer encoder block. Keeps `[batch, tokens, width]`. */
export const encoderBlock = stateful((x: nn.Value, width: number, heads: number) => {
  const attended = add(x, $(attention)(layernorm(x, -1), width, heads));
  const hidden = relu($(dense)(layernorm(attended, -1), width, 4 * width));
  return add(attended, $(dense)(hidden, 4 * width, width));
});
