// all-MiniLM-L6-v2: a BERT encoder, then the mean of a sentence's tokens, scaled to length 1.
import { defineState } from "state.macro";
import * as nn from "state.macro/graph";
import { type Checkpoint, loadParam } from "state.macro/graph/safetensors";

const { stateful, withState, $ } = defineState<nn.Graph>();
const { add, cast, div, equal, gather, gelu, index, input, layernorm, linear, matMul } =
  $.alias(nn);
const { mul, output, permute, reduce, slice, softmax, sqrt, unsqueeze, view, where } = $.alias(nn);

const [LAYERS, HEADS, WIDTH] = [6, 12, 384];
const [B, tokens] = [nn.BATCH, nn.dim("tokens")];

/** From token ids and their mask, both `[B, tokens]`, to embeddings of `[B, 384]`. */
export function miniLm(checkpoint: Checkpoint): nn.Graph {
  withState(new nn.Graph());
  const weight = (name: string) => $(loadParam)(checkpoint, `${name}.weight`);
  const bias = (name: string) => $(loadParam)(checkpoint, `${name}.bias`);
  const dense = (x: nn.Value, name: string) => linear(x, weight(name), bias(name));
  const norm = (x: nn.Value, name: string) =>
    layernorm(x, -1, {
      scale: weight(`${name}.LayerNorm`),
      bias: bias(`${name}.LayerNorm`),
      eps: 1e-12,
    });
  const addBack = (x: nn.Value, y: nn.Value, name: string) =>
    norm(add(dense(y, `${name}.dense`), x), name);

  const ids = input([B, tokens], { dtype: "int64" });
  const mask = input([B, tokens], { dtype: "int64" });
  const hidePadding = view(where(equal(mask, 0), -1e9, 0), [B, 1, 1, tokens]);

  const words = gather(weight("embeddings.word_embeddings"), 0, ids);
  const firstSegment = index(weight("embeddings.token_type_embeddings"), 0, 0);
  const positions = slice(weight("embeddings.position_embeddings"), 0, 0, tokens);
  let x = norm(add(add(words, firstSegment), positions), "embeddings");

  for (let i = 0; i < LAYERS; i++) {
    const layer = `encoder.layer.${i}`;
    const project = (part: string) => dense(x, `${layer}.attention.self.${part}`);
    const attended = $(attend)(project("query"), project("key"), project("value"), hidePadding);
    x = addBack(x, attended, `${layer}.attention.output`);
    x = addBack(x, gelu(dense(x, `${layer}.intermediate.dense`)), `${layer}.output`);
  }

  // The sum points the same way as the mean.
  const total = reduce(mul(x, unsqueeze(cast(mask, "float32"), -1)), [1], "sum");
  output(div(total, sqrt(reduce(mul(total, total), [1], "sum", { keepDims: true }))));
  return $.state;
}

const attend = stateful((query: nn.Value, key: nn.Value, value: nn.Value, hidden: nn.Value) => {
  const heads = (x: nn.Value, axes: number[]) => permute(view(x, [B, tokens, HEADS, -1]), axes);
  const scores = matMul(heads(query, [0, 2, 1, 3]), heads(key, [0, 2, 3, 1]));
  const shares = softmax(add(div(scores, Math.sqrt(WIDTH / HEADS)), hidden), -1);
  return view(permute(matMul(shares, heads(value, [0, 2, 1, 3])), [0, 2, 1, 3]), query.shape);
});
