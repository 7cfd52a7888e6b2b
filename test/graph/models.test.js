// What pretrained models need: named sizes, integers, and operators that a runtime can fuse.
import { inspect } from "node:util";
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { useOnnxRuntime } from "./support/ort.js";
import { filled, tensor } from "./support/tensors.js";

const runOnnx = useOnnxRuntime();
const [B, tokens, past] = [nn.BATCH, nn.dim("tokens"), nn.dim("past")];
const ids = (shape, ...numbers) => ({ shape, data: BigInt64Array.from(numbers, BigInt) });
const plain = (tensors) => tensors.map(({ shape, data }) => [[...shape], ...data]);

async function expectBoth(g, inputs, expected) {
  expect(plain(nn.evaluate(g, inputs))).toEqual(expected);
  const answer = await runOnnx(toOnnx(g), [inputs]);
  expect(plain(answer.results[0])).toEqual(expected);
  return answer;
}

test("token ids pick rows, and give int64 and bool outputs", async () => {
  const g = new nn.Graph();
  const x = nn.input(g, [B, tokens], { dtype: "int64" });
  const rows = nn.gather(g, nn.constant(g, [3], [0.5, 1.5, 2.5]), 0, x);
  const count = nn.reduce(g, nn.cast(g, nn.notEqual(g, x, 0), "int64"), [1], "sum");
  nn.outputAll(g, [rows, count, nn.less(g, x, nn.range(g, tokens)), nn.scalar(g, tokens)]);
  await expectBoth(
    g,
    [ids([1, 3], 2, 0, 1)],
    [
      [[1, 3], 2.5, 0.5, 1.5],
      [[1], 2n],
      [[1, 3], 0, 1, 1],
      [[], 3],
    ],
  );
  expect(nn.toDot(g)).toContain("[B, tokens] int64");
});

test("a size is solved from a sum, and each formula is exported as an identifier", async () => {
  const g = new nn.Graph();
  const all = nn.addSizes(past, tokens);
  nn.input(g, [all]);
  nn.input(g, [tokens, nn.dim("past_plus_tokens"), nn.mulSizes(2, B)]);
  nn.output(g, nn.slice(g, nn.constant(g, [5], [0, 1, 2, 3, 4]), 0, past, all));
  const { inputs } = await expectBoth(g, [filled([3], 0), filled([2, 1, 2], 0)], [[[2], 1, 2]]);
  expect(inputs.flatMap(({ shape }) => shape)).toEqual([
    "past_plus_tokens_",
    "tokens",
    "past_plus_tokens",
    "_2B",
  ]);
});

test("a sentence that is longer than the table of positions fails in both", async () => {
  const g = new nn.Graph();
  nn.input(g, [tokens]);
  nn.output(g, nn.slice(g, nn.param(g, [4, 2]), 0, 0, tokens));
  expect(() => nn.evaluate(g, [filled([5], 0)])).toThrow(/tokens = 5.*end <= 4/);
  await expect(runOnnx(toOnnx(g), [[filled([5], 0)]])).rejects.toThrow("needs tokens <= 4");
});

test("a strided shortcut meets its branch at any image size", async () => {
  const g = new nn.Graph();
  const x = nn.input(g, [1, 1, nn.dim("height"), nn.dim("width")]);
  const branch = nn.maxPool(g, x, { size: 3, stride: 2, padding: 1 });
  nn.output(g, nn.add(g, branch, nn.conv(g, x, nn.constant(g, [1, 1, 1, 1], [10]), { stride: 2 })));
  await expectBoth(g, [tensor([[[[1, 2, 3]]]])], [[[1, 1, 1, 2], 12, 33]]);
});

test("split cuts an axis evenly, or as listed", async () => {
  const g = new nn.Graph();
  const x = nn.input(g, [4]);
  nn.outputAll(g, [...nn.split(g, x, 0, 2), ...nn.split(g, x, -1, [3, 1])]);
  await expectBoth(
    g,
    [tensor([1, 2, 3, 4])],
    [
      [[2], 1, 2],
      [[2], 3, 4],
      [[3], 1, 2, 3],
      [[1], 4],
    ],
  );
});

test("relu, clamp and layernorm with its scale and bias are each one operator", () => {
  const g = new nn.Graph();
  const [scale, bias] = [nn.param(g, [4]), nn.param(g, [4])];
  const x = nn.layernorm(g, nn.input(g, [B, tokens, 4]), -1, { scale, bias });
  nn.outputAll(g, [nn.relu(g, x), nn.clamp(g, x, 0, 6)]);
  const operators = Buffer.from(toOnnx(g))
    .toString("latin1")
    .match(/LayerNormalization|Relu|Clip|Mul|Add|Max|Min|Expand/g);
  expect(operators).toEqual(["LayerNormalization", "Relu", "Clip"]);
});

test("a graph and a value print readably", () => {
  const g = new nn.Graph();
  const y = nn.output(g, nn.softmax(g, nn.input(g, [B, tokens]), -1));
  expect(inspect(g)).toBe(String(g));
  expect(inspect([y, y.shape])).toBe("[ %1 [B, tokens] Softmax(%0) axis=1, [ B, tokens ] ]");
});

test("the limit on steps can be set, and its error says to what", () => {
  const g = new nn.Graph();
  nn.output(g, nn.neg(g, nn.input(g, [2])));
  expect(() => nn.evaluate(g, [tensor([1, 2])], { maxSteps: 3 })).toThrow("{ maxSteps: 4 }");
  expect(plain(nn.evaluate(g, [tensor([1, 2])], { maxSteps: 4 }))).toEqual([[[2], -1, -2]]);
});

describe("what a function does not know is refused", () => {
  const g = new nn.Graph();
  const x = nn.output(g, nn.input(g, [1, 2, 2]));
  const whole = nn.cast(g, x, "int64");

  test.each([
    [
      () => nn.reduce(g, x, [1], "sum", { keepdims: true }),
      /"keepdims" is not an option.*keepDims/,
    ],
    [() => nn.maxPool(g, x, { size: 2, ceil: true }), /"ceil" is not an option/],
    [() => nn.maxPool(g, x, 2), /the options must be an object/],
    [() => nn.input(g, [1], { dtype: "int32" }), /"int32" is not a dtype/],
    [() => nn.add(g, x, whole), /float32 and int64 differ/],
    [() => nn.mul(g, whole, 0.5), /0.5 does not fit int64/],
    [() => nn.where(g, x, 1, 0), /takes bool/],
    [() => nn.view(g, x, [-1, 3]), /no size in place of -1/],
    [() => nn.dim("two words"), /not a name for a size/],
    [() => nn.evaluate(g, [ids([1, 2, 2], 1, 2, 3, 4)]), /dtype: "int64"/],
    [() => toOnnx(g, {}, 17), /one argument too many/],
  ])("%s", (call, message) => expect(call).toThrow(message));

  const takesAnyNumber = ["Graph", "GraphError", "BATCH", "addSizes", "mulSizes"];
  test.each(Object.keys(nn).filter((name) => !takesAnyNumber.includes(name)))(
    "an argument too many for %s",
    (name) => {
      const args = [g, ...Array(nn[name].length - 1).fill(x), { axis: 1 }];
      expect(() => nn[name](...args)).toThrow(/one argument too many/);
    },
  );
});
