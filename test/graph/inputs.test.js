// `evaluate`, `checkInputs` and an exported model must agree on which inputs fit a graph.
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { useOnnxRuntime } from "./support/ort.js";
import { expectClose, filled } from "./support/tensors.js";

const runOnnx = useOnnxRuntime();
const [B, t] = [nn.BATCH, nn.dim("t")];
const { addSizes, mulSizes, subSizes } = nn;

function refusal(attempt) {
  try {
    attempt();
  } catch (error) {
    return error.message.replace(/^\w+: /, "");
  }
}

const sizeOf = (g, x) => nn.scalar(g, x.shape[0]);
const table = (g) => nn.constant(g, [3], [1, 2, 3]);
const image = (g, x) => nn.view(g, x, [1, 1, 1, t]);
const halved = (g, x) => nn.slice(g, x, 0, 0, t, 2);

// The size of each input's one axis, and the graph's output.
test.each([
  ["a multiple", [mulSizes(2, t)], sizeOf],
  ["a square", [mulSizes(t, t)], sizeOf],
  ["a sum", [addSizes(t, 2)], sizeOf],
  ["a square and a sum", [addSizes(mulSizes(t, t), 2)], sizeOf],
  ["a difference", [subSizes(3, t)], sizeOf],
  ["one name twice", [B, B], nn.add],
  ["an unused input", [B, B], (g, x) => nn.neg(g, x)],
  ["a join with a cache", [B, B], (g, x, cache) => nn.concat(g, [cache, nn.neg(g, x)], 0)],
  ["an input that is the output", [B, B], (_g, x) => x],
  ["a sum of two names", [addSizes(B, t), t], (g) => nn.scalar(g, B)],
  ["a slice past the end", [t], (g) => nn.slice(g, table(g), 0, 0, t)],
  ["a slice that a step would hide", [t], (g) => nn.slice(g, nn.param(g, [3]), 0, 0, t, 2)],
  ["a backward slice", [t], (g) => nn.slice(g, table(g), 0, t, 2)],
  ["a slice of a rounded size", [t], (g, x) => nn.slice(g, halved(g, x), 0, 0, 2)],
  ["the last item", [t], (g, x) => nn.index(g, x, 0, subSizes(t, 1))],
  ["a negative range", [t], (g) => nn.cast(g, nn.range(g, 2, t), "float32")],
  ["a window", [t], (g, x) => nn.maxPool(g, image(g, x), { size: [1, 3], stride: 2 })],
  ["a reflection", [t], (g, x) => nn.pad(g, x, [[2, 0]], { mode: "reflect" })],
  ["an empty axis", [t], (g, x) => nn.cast(g, nn.argMax(g, x, 0), "float32")],
])("%s", async (_, sizes, build) => {
  const g = new nn.Graph();
  nn.output(g, build(g, ...sizes.map((size) => nn.input(g, [size]))));
  const model = toOnnx(g);
  const lengths = [0, 1, 2, 3, 4].flatMap((n) =>
    sizes[1]
      ? [
          [n, 1],
          [n, 3],
        ]
      : [[n]],
  );
  const outcomes = new Set();
  for (const inputs of lengths.map((list) => list.map((n) => filled([n], 1)))) {
    const problem = refusal(() => nn.evaluate(g, inputs));
    expect(refusal(() => nn.checkInputs(g, inputs))).toBe(problem);
    const run = runOnnx(model, [inputs]);
    if (problem) await expect(run).rejects.toThrow("The inputs do not fit the model, which needs");
    else expectClose((await run).results[0][0], nn.evaluate(g, inputs)[0], 0);
    outcomes.add(problem ? "refused" : "accepted");
  }
  expect(outcomes.size).toBe(2);
});

test.each(["disabled", "basic", "all"])("the checks survive %s optimisations", async (level) => {
  const g = new nn.Graph();
  const [ids, mask] = [nn.input(g, [B, t, 2]), nn.input(g, [B, t, 1])];
  nn.output(g, nn.view(g, nn.mul(g, ids, mask), [B, -1]));
  const inputs = [filled([2, 3, 2], 1), filled([1, 3, 1], 1)];
  await expect(runOnnx(toOnnx(g), [inputs], { graphOptimizationLevel: level })).rejects.toThrow(
    "needs axis 0 of input 1 to have the size B",
  );
});

test("a model whose inputs cannot be wrong has no checks", () => {
  const g = new nn.Graph();
  nn.output(g, nn.slice(g, nn.input(g, [B, t, 4]), 2, 0, 2));
  expect(Buffer.from(toOnnx(g)).includes("do not fit")).toBe(false);
});

test("checkInputs takes ONNX Runtime's form of a tensor, and checks token ids", () => {
  const g = new nn.Graph();
  const ids = nn.view(g, nn.input(g, [t], { dtype: "int64" }), [1, t]);
  nn.output(g, nn.gather(g, nn.param(g, [5, 2], { name: "words" }), 0, ids));
  const check = (...data) => refusal(() => nn.checkInputs(g, [{ dims: [data.length], data }]));
  expect(check(0n, 4n)).toBeUndefined();
  expect(check(0n, 5n)).toMatch(/gather\(.*"words".*the index 5 is out of range/);
  expect(check(-1n)).toMatch("the index -1 is out of range");
  expect(check(0.5)).toMatch("input 0: item 0");
  expect(() => nn.checkInputs(g, { ids })).toThrow("checkInputs: the inputs must be an array");
  expect(() => nn.checkInputs(g, [null])).toThrow("null is not a tensor");
});

test("checkInputs does not limit the work, since it does none", () => {
  const g = new nn.Graph();
  nn.output(g, nn.exp(g, nn.broadcast(g, nn.input(g, [t, 1]), [t, 2 ** 30])));
  expect(() => nn.evaluate(g, [filled([1, 1], 0)])).toThrow("2^28");
  expect(() => nn.checkInputs(g, [filled([1, 1], 0)])).not.toThrow();
});
