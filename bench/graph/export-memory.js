// Prints the peak memory, in MB, of reading a checkpoint file, loading it all and exporting it.
import { readFileSync } from "node:fs";
import { Graph, output } from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { loadParam, readSafetensors } from "state.macro/graph/safetensors";

const [path, mode] = process.argv.slice(2);
const peak = () => Math.round((process.resourceUsage().maxRSS * 1024) / 1e6);

function load() {
  const [g, checkpoint] = [new Graph(), readSafetensors(readFileSync(path))];
  if (mode === "kept") globalThis.checkpoint = checkpoint;
  for (const name of checkpoint.contents.keys()) output(g, loadParam(g, checkpoint, name));
  return g;
}

const start = peak();
const model = Math.round(toOnnx(load()).length / 1e6);
console.log(JSON.stringify({ start, peak: peak(), model }));
