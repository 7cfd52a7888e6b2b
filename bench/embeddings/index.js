// MiniLM as examples/embeddings exports it, against the published ONNX model, in ONNX Runtime.
// The first run downloads both, 180 MB in all.
import "state.macro/register";
import * as ort from "onnxruntime-web";
import { reportTarget, timeEach } from "../measure.js";

ort.env.wasm.numThreads = 1;
const { download } = await import("../../examples/embeddings/download.ts");
const { session, tokenize } = await import("../../examples/embeddings/embed.ts");
const published = await ort.InferenceSession.create(
  await download("Xenova/all-MiniLM-L6-v2", "onnx/model.onnx"),
);

for (const [batch, words, rounds] of [
  [1, 6, 201],
  [1, 254, 21],
  [8, 30, 21],
]) {
  const { ids, mask } = tokenize(Array(batch).fill("word ".repeat(words)));
  const segments = new ort.Tensor(new BigInt64Array(ids.size), ids.dims);
  const feeds = { input_ids: ids, attention_mask: mask, token_type_ids: segments };
  const tasks = { ours: () => session.run({ ids, mask }), theirs: () => published.run(feeds) };
  const { ours, theirs } = await timeEach(tasks, { rounds });
  const label = `${ids.dims.join(" × ")} tokens, against the published model (${theirs.toFixed(1)} ms)`;
  reportTarget(label, ours / theirs, { atMost: 1.05 });
}
