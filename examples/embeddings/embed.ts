import { Tokenizer } from "@huggingface/tokenizers";
import * as ort from "onnxruntime-web";
import { toOnnx } from "state.macro/graph/onnx";
import { readSafetensors } from "state.macro/graph/safetensors";
import { download } from "./download.ts";
import { miniLm } from "./minilm.ts";

const MODEL = "sentence-transformers/all-MiniLM-L6-v2";
/** Its authors cut longer texts here. */
const MAX_TOKENS = 256;

// The library's own declarations resolve only under a bundler.
const Encoder = Tokenizer as new (...files: object[]) => {
  encode(text: string): { ids: number[] };
};

const json = async (file: string) => JSON.parse((await download(MODEL, file)).toString()) as object;
const tokenizer = new Encoder(await json("tokenizer.json"), await json("tokenizer_config.json"));

const graph = miniLm(readSafetensors(await download(MODEL, "model.safetensors")));
const model = toOnnx(graph, { inputNames: ["ids", "mask"], outputNames: ["embeddings"] });
export const session = await ort.InferenceSession.create(model);

/** Token ids and their mask, padded to the longest text. */
export function tokenize(texts: readonly string[]): Record<"ids" | "mask", ort.Tensor> {
  const rows = texts.map((text) => {
    const { ids } = tokenizer.encode(text);
    // The last token marks the end, and stays.
    return ids.toSpliced(MAX_TOKENS - 1, ids.length - MAX_TOKENS);
  });
  const length = Math.max(...rows.map((row) => row.length));
  const padded = (item: (id: number) => number) => {
    const data = new BigInt64Array(rows.length * length);
    rows.forEach((row, i) => data.set(row.map(item).map(BigInt), i * length));
    return new ort.Tensor(data, [rows.length, length]);
  };
  return { ids: padded((id) => id), mask: padded(() => 1) };
}

/** A vector of length 1 for each text. Texts of like meaning point the same way. */
export async function embed(texts: readonly string[]): Promise<Float32Array[]> {
  const { data, dims } = (await session.run(tokenize(texts))).embeddings!;
  return texts.map((_, i) => (data as Float32Array).subarray(i * dims[1]!, (i + 1) * dims[1]!));
}
