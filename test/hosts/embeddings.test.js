// Downloads MiniLM's weights and its published ONNX form, and keeps them as the example does.
import { emptyProject, filesOf, tarball } from "./support/project.js";

const COMPARE = `import * as ort from "onnxruntime-web";
import { download } from "./download.ts";
import { embed, tokenize } from "./embed.ts";

const model = await download("Xenova/all-MiniLM-L6-v2", "onnx/model.onnx");
const published = await ort.InferenceSession.create(model);
const long = "Each autumn the orchard's pears are picked, sorted and pressed. ";
const results = [];
for (const texts of [[""], ["Tea?"], ["Où est la clé ? 鍵", long, "a"], [long.repeat(7), long], [long.repeat(40)]]) {
  const { ids, mask } = tokenize(texts);
  const segments = new ort.Tensor(new BigInt64Array(ids.size), ids.dims);
  const outputs = await published.run({ input_ids: ids, attention_mask: mask, token_type_ids: segments });
  const { data, dims: [, length, width] } = outputs.last_hidden_state;
  const errors = (await embed(texts)).flatMap((ours, row) => {
    const sums = Array(width).fill(0);
    for (let token = row * length; token < (row + 1) * length; token++) {
      if (mask.data[token]) sums.forEach((_, i) => (sums[i] += data[token * width + i]));
    }
    const norm = Math.hypot(...sums);
    return sums.map((sum, i) => Math.abs(sum / norm - ours[i]));
  });
  results.push({ shape: ids.dims, error: String(Math.max(...errors)) });
}
console.log(JSON.stringify(results));`;

const project = emptyProject({ ...filesOf("examples/embeddings"), "compare.js": COMPARE });

beforeAll(async () => {
  project.edit("package.json", '"file:../.."', JSON.stringify(`file:${tarball}`));
  await project.run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"]);
});

test("a search downloads with a progress bar, and the next needs no network", async () => {
  const MODEL_FOLDER = project.path("models");
  const first = await project.run("npm", ["start"], { MODEL_FOLDER });
  expect(first.stderr).toMatch(/model\.safetensors █+ 100%/);
  expect(first.stdout).toMatch(/locked out of the house\n +0\.\d\d +The spare key/);

  const offline = { MODEL_FOLDER, HF_ENDPOINT: "nowhere" };
  const second = await project.run("npm", ["start", "--", "the wifi is down"], offline);
  expect(second.stdout).toMatch(/the wifi is down\n +0\.\d\d +The router/);
});

test("a download that fails says where the file can be put", async () => {
  const env = { MODEL_FOLDER: project.path("empty"), HF_ENDPOINT: "nowhere" };
  await expect(project.run("npm", ["start"], env)).rejects.toThrow(
    /save it as .*empty.*tokenizer\.json/,
  );
});

test("the embeddings are those of the published model", async () => {
  const { stdout } = await project.run("node", ["--import", "state.macro/register", "compare.js"]);
  const results = JSON.parse(stdout);
  expect(results.map(({ shape }) => shape[0])).toEqual([1, 1, 3, 2, 1]);
  expect([results[0].shape[1], results[4].shape[1]]).toEqual([2, 256]);
  for (const { error } of results) expect(Number(error)).toBeLessThan(1e-5);
});
