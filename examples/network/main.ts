import { mkdirSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import * as Viz from "@viz-js/viz";
import * as ort from "onnxruntime-web";
import { defineState } from "state.macro";
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { dense, encoderBlock, residualBlock } from "./layers.ts";

const { stateful, withState, $ } = defineState<nn.Graph>();
const { flatten, input, output, permute, reduce, softmax } = $.alias(nn);

const [CHANNELS, SIDE, HEADS, CLASSES] = [8, 4, 2, 3];

const label = stateful((id: string, value: nn.Value) => $.state.setDebugId(value, id));

// An image classifier with seeded, untrained weights. Each pixel becomes a token.
const graph = new nn.Graph();
withState(graph, () => {
  const images = $(label)("images", input([nn.BATCH, CHANNELS, SIDE, SIDE]));
  const features = $(label)("residual block", $(residualBlock)(images, CHANNELS));
  const tokens = $(label)("tokens", permute(flatten(features, 2), [0, 2, 1]));
  const encoded = $(label)("encoder block", $(encoderBlock)(tokens, CHANNELS, HEADS));
  const logits = $(label)("dense layer", $(dense)(reduce(encoded, [1], "mean"), CHANNELS, CLASSES));
  output($(label)("probabilities", softmax(logits, -1)));
});
console.log(`${graph}\n`);

function save(name: string, contents: string | Uint8Array): void {
  const folder = new URL("out/", import.meta.url);
  const file = fileURLToPath(new URL(name, folder));
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, contents);
  console.log(`Wrote ${relative(process.cwd(), file)}`);
}

const model = toOnnx(graph, { inputNames: ["images"], outputNames: ["probabilities"] });
save("network.onnx", model);
save("network.svg", (await Viz.instance()).renderString(nn.toDot(graph), { format: "svg" }));

const batch = 2;
const shape = [batch, CHANNELS, SIDE, SIDE];
const data = new Float32Array(batch * CHANNELS * SIDE * SIDE).map((_, i) => Math.sin(i * i));

const session = await ort.InferenceSession.create(model);
const results = await session.run({ images: new ort.Tensor(data, shape) });
const probabilities = results.probabilities!.data as Float32Array;
await session.release();

console.log("\nClass probabilities from ONNX Runtime:");
for (let image = 0; image < batch; image++) {
  const row = probabilities.subarray(image * CLASSES, (image + 1) * CLASSES);
  console.log(`  image ${image}: ${Array.from(row, (p) => p.toFixed(4)).join("  ")}`);
}

const [reference] = nn.evaluate(graph, [{ shape, data }]);
const difference = Math.max(...reference!.data.map((p, i) => Math.abs(p - probabilities[i]!)));
console.log(`Largest difference from the reference evaluator: ${difference.toExponential(1)}`);
