// Every operation against values worked out without the evaluator, in it and in ONNX Runtime.
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { useOnnxRuntime } from "./support/ort.js";
import { expectClose, filled, tensor } from "./support/tensors.js";

const runOnnx = useOnnxRuntime();
const toTensor = (given) => (given.shape ? given : tensor(given));
const empty = (...shape) => filled(shape, 0);

const SAMPLES = [-2, 0, 0.5, 3, NaN, Infinity, -Infinity];
// The finite results come from Python's math module.
const UNARY = {
  abs: [2, 0, 0.5, 3, NaN, Infinity, Infinity],
  neg: [2, 0, -0.5, -3, NaN, -Infinity, Infinity],
  sin: [-0.9092974, 0, 0.4794255, 0.14112, NaN, NaN, NaN],
  cos: [-0.4161468, 1, 0.8775826, -0.9899925, NaN, NaN, NaN],
  exp: [0.1353353, 1, 1.648721, 20.08554, NaN, Infinity, 0],
  log: [NaN, -Infinity, -0.6931472, 1.098612, NaN, Infinity, NaN],
  sqrt: [NaN, 0, 0.7071068, 1.732051, NaN, Infinity, NaN],
  sigmoid: [0.1192029, 0.5, 0.6224593, 0.9525741, NaN, 1, 0],
  tanh: [-0.9640276, 0, 0.4621172, 0.9950548, NaN, 1, -1],
  erf: [-0.9953223, 0, 0.5204999, 0.9999779, NaN, 1, -1],
  mish: [-0.2525015, 0, 0.3752452, 2.986535, NaN, Infinity, NaN],
  relu: [0, 0, 0.5, 3, NaN, Infinity, 0],
};

const LEFT = [6, -2, 0, 1, -8, NaN, Infinity, -1];
const RIGHT = [2, 3, 0, NaN, 0.5, 0, Infinity, -Infinity];
const BINARY = {
  add: [8, 1, 0, NaN, -7.5, NaN, Infinity, -Infinity],
  sub: [4, -5, 0, NaN, -8.5, NaN, NaN, Infinity],
  mul: [12, -6, 0, NaN, -4, NaN, Infinity, Infinity],
  div: [3, -2 / 3, NaN, NaN, -16, NaN, NaN, 0],
  min: [2, -2, 0, NaN, -8, NaN, Infinity, -Infinity],
  max: [6, 3, 0, NaN, 0.5, NaN, Infinity, -1],
  pow: [36, -8, 1, 1, NaN, 1, Infinity, 1],
};

// prettier-ignore
const [M, CUBE, IMAGE] = [
  [[1, 2, 3], [4, 5, 6]],
  [[[1, 2], [3, 4]], [[5, 6], [7, 8]]],
  [[[[1, 2, 3], [4, 5, 6], [7, 8, 9]]]],
];
const [LN2, LN3] = [Math.log(2), Math.log(3)];

// The operation, its operands, its other arguments, and the result.
// prettier-ignore
const CASES = [
  ["view", [M], [[3, 2]], [[1, 2], [3, 4], [5, 6]]],
  ["view", [7], [[1, 1]], [[7]]],
  ["view", [[[7]]], [[]], 7],
  ["view", [empty(2, 0)], [[0, 5]], empty(0, 5)],
  ["broadcast", [[[1], [2]]], [[2, 2, 2]], [[[1, 1], [2, 2]], [[1, 1], [2, 2]]]],
  ["broadcast", [7], [[2]], [7, 7]],
  ["broadcast", [[7]], [[0]], []],
  ["flatten", [CUBE], [1], [[1, 2, 3, 4], [5, 6, 7, 8]]],
  ["flatten", [M], [0], [1, 2, 3, 4, 5, 6]],
  ["flatten", [[1, 2]], [1], [[1], [2]]],
  ["flatten", [7], [0], [7]],
  ["permute", [M], [[1, 0]], [[1, 4], [2, 5], [3, 6]]],
  ["permute", [CUBE], [[-1, 0, 1]], [[[1, 3], [5, 7]], [[2, 4], [6, 8]]]],
  ["permute", [7], [[]], 7],
  ["permute", [empty(0, 2)], [[1, 0]], [[], []]],
  ["slice", [M], [1, 1, 3], [[2, 3], [5, 6]]],
  ["slice", [M], [1, 0, 3, 2], [[1, 3], [4, 6]]],
  ["slice", [M], [0, 1, 2, 2 ** 52], [[4, 5, 6]]],
  ["slice", [M], [1, 3, 3], [[], []]],
  ["index", [CUBE], [1, 1], [[3, 4], [7, 8]]],
  ["index", [[4, 5]], [0, 1], 5],
  ["flip", [M], [0], [[4, 5, 6], [1, 2, 3]]],
  ["flip", [M], [-1], [[3, 2, 1], [6, 5, 4]]],
  ["repeatUnary", [[[1], [2]]], [1, 3], [[1, 1, 1], [2, 2, 2]]],
  ["repeat", [M], [1, 2], [[1, 2, 3, 1, 2, 3], [4, 5, 6, 4, 5, 6]]],
  ["repeat", [M], [1, 0], [[], []]],
  ["repeatInterleave", [M], [1, 2], [[1, 1, 2, 2, 3, 3], [4, 4, 5, 5, 6, 6]]],
  ["gather", [M, [[2, 0], [1, 1]]], [1], [[[3, 1], [2, 2]], [[6, 4], [5, 5]]]],
  ["gather", [M, 1], [0], [4, 5, 6]],
  ["gather", [M, []], [1], [[], []]],
  ["concat", [M, [[7], [8]]], [1], [[1, 2, 3, 7], [4, 5, 6, 8]]],
  ["concat", [[1], [], [2, 3]], [0], [1, 2, 3]],
  ["concat", [], [1, [2, 0, 3]], empty(2, 0, 3)],

  ["conv", [IMAGE, [[[[1, 10], [100, 1000]]]]], [], [[[[5421, 6532], [8754, 9865]]]]],
  ["conv", [IMAGE, [[[[1, 10]]]]], [{ stride: [2, 3], padding: [0, 1] }], [[[[10, 3], [70, 9]]]]],
  ["conv", [[[[[1]], [[2]]]], [[[[1]], [[10]]], [[[3]], [[30]]]]], [], [[[[21]], [[63]]]]],
  ["conv", [empty(1, 0, 1, 2), empty(1, 0, 1, 1)], [], [[[[0, 0]]]]],
  ["linear", [M, [[1, 0, 0], [1, 10, 100]]], [], [[1, 321], [4, 654]]],
  ["matMul", [M, [[1], [10], [100]]], [], [[321], [654]]],
  ["matMul", [CUBE, [[1], [10]]], [], [[[21], [43]], [[65], [87]]]],
  ["matMul", [[[[[1]]], [[[2]]]], [[[3]], [[5]]]], [], [[[[3]], [[5]]], [[[6]], [[10]]]]],
  ["matMul", [[[0, 1], [1, 1]], [[Infinity], [1]]], [], [[NaN], [Infinity]]],
  ["matMul", [empty(2, 0), empty(0, 1)], [], [[0], [0]]],
  ["batchedMatMul", [CUBE, [[[1], [10]], [[10], [1]]]], [], [[[21], [43]], [[56], [78]]]],

  ["softmax", [[[0, LN3], [LN2, LN2]]], [1], [[0.25, 0.75], [0.5, 0.5]]],
  ["softmax", [[[0, LN3], [LN2, LN2]]], [0], [[1 / 3, 0.6], [2 / 3, 0.4]]],
  ["softmax", [[1000, -Infinity, 1000]], [0], [0.5, 0, 0.5]],
  ["softmax", [[[1, NaN], [1, Infinity]]], [1], [[NaN, NaN], [NaN, NaN]]],
  ["softmax", [[[], []]], [1], [[], []]],
  ["layernorm", [[[1, 7], [2, 2]]], [1, 16], [[-0.6, 0.6], [0, 0]]],
  ["layernorm", [M], [0, 0], [[-1, -1, -1], [1, 1, 1]]],
  ["layernorm", [[0, 0.002]], [0], [-Math.sqrt(1 / 11), Math.sqrt(1 / 11)]],
  ["layernorm", [[1, Infinity]], [0], [NaN, NaN]],
  ["reduce", [CUBE], [[2, 0], "sum"], [14, 22]],
  ["reduce", [M], [[1], "mean"], [2, 5]],
  ["reduce", [M], [[0, 1], "prod"], 720],
  ["reduce", [M], [[0], "max"], [4, 5, 6]],
  ["reduce", [M], [[-1], "min"], [1, 4]],
  ["reduce", [7], [[], "mean"], 7],
  ["reduce", [[Infinity, -Infinity]], [[0], "sum"], NaN],
  ["reduce", [[[]]], [[1], "sum"], [0]],
  ["reduce", [[[]]], [[1], "prod"], [1]],
  ["reduce", [[[]]], [[1], "mean"], [NaN]],
  ["reduce", [[[]]], [[1], "max"], [-Infinity]],
  ["reduce", [[[]]], [[1], "min"], [Infinity]],

  ["sub", [[[10], [20]], [1, 2, 3]], [], [[9, 8, 7], [19, 18, 17]]],
  ["div", [[1, -1]], [0], [Infinity, -Infinity]],
  ["mul", [[NaN, Infinity, 2]], [0], [NaN, NaN, 0]],
  ["add", [2, 3], [], 5],
  ["add", [[], 3], [], []],
  ["exp", [0], [], 1],
  ["clamp", [SAMPLES], [-1, 1], [-1, 0, 0.5, 1, NaN, 1, -1]],
  ...Object.entries(UNARY).map(([name, result]) => [name, [SAMPLES], [], result]),
  ...Object.entries(BINARY).map(([name, result]) => [name, [LEFT, RIGHT], [], result]),
];

function apply(g, name, operands, rest) {
  if (name === "gather") return nn.gather(g, operands[0], rest[0], operands[1]);
  return name === "concat" ? nn.concat(g, operands, ...rest) : nn[name](g, ...operands, ...rest);
}

test.each(CASES)("%s, case %#", async (name, operands, rest, result) => {
  const [inputs, expected] = [operands.map(toTensor), toTensor(result)];
  const g = new nn.Graph();
  const values = inputs.map(({ shape }) => nn.input(g, shape));
  nn.output(g, apply(g, name, values, rest));

  expect(g.outputShapes).toEqual([expected.shape]);
  expectClose(nn.evaluate(g, inputs)[0], expected, 1e-6);
  const { results } = await runOnnx(toOnnx(g), [inputs]);
  expectClose(results[0][0], expected, 1e-5);

  const constants = inputs.map((given) => nn.constantTensor(g, given));
  expectClose(g.asConst(apply(g, name, constants, rest)), expected, 1e-6);
});

test.each(["max", "min"])("the evaluator's %s of numbers with a NaN is NaN", (op) => {
  const g = new nn.Graph();
  expect(g.asSingleConst(nn.reduce(g, nn.constant(g, [3], [1, NaN, 2]), [0], op))).toBeNaN();
});

test("the reference convolution, node for node and value for value", async () => {
  const B = nn.BATCH;
  const g = new nn.Graph();
  const x = nn.input(g, [B, 4, 8, 8]);
  const filter = nn.constantTensor(g, filled([4, 4, 3, 3], 0.5));
  const bias = nn.constantTensor(g, filled([4, 1, 1], 0.5));
  const y = nn.output(g, nn.add(g, nn.conv(g, x, filter, { stride: 1, padding: 1 }), bias));

  expect(g.toString().split("\n")).toEqual([
    "%0  [B, 4, 8, 8]  Input 0",
    "%1  [4, 4, 3, 3]  Constant all 0.5",
    "%2  [4, 1, 1]     Constant all 0.5",
    "%3  [B, 4, 8, 8]  Conv(%0, %1) stride=[1, 1] padding=[1, 1]",
    "%4  [1, 4, 1, 1]  View(%2)",
    "%5  [B, 4, 8, 8]  Broadcast(%4)",
    "%6  [B, 4, 8, 8]  Binary add(%3, %5)",
    "outputs: %6",
  ]);
  expect(g.values().map((value) => g.info(value).uses)).toEqual([1, 1, 1, 1, 1, 1, 0]);
  expect(g.outputs).toEqual([y]);
  expect(g.outputShapes).toEqual([[B, 4, 8, 8]]);

  const edge = [8.5, ...Array(6).fill(12.5), 8.5];
  const inside = [12.5, ...Array(6).fill(18.5), 12.5];
  const plane = [edge, ...Array(6).fill(inside), edge];
  const expected = tensor(Array(2).fill(Array(4).fill(plane)));
  const ones = [filled([2, 4, 8, 8], 1)];
  expectClose(nn.evaluate(g, ones)[0], expected, 0);
  expectClose((await runOnnx(toOnnx(g), [ones])).results[0][0], expected, 0);
});
