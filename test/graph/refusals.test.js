import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";
import { filled, tensor } from "./support/tensors.js";

const B = nn.BATCH;

function setUp() {
  const g = new nn.Graph();
  const x = g.setDebugId(nn.input(g, [B, 4]), "x");
  const w = nn.param(g, [3, 2], { name: "w" });
  const [one, none, cube, image, filter] = [[], [0], [2, 2, 2], [B, 3, 2, 2], [1, 3, 3, 3]].map(
    (shape) => nn.input(g, shape),
  );
  const [three, half, nan, minus] = [3, 0.5, NaN, -1].map((n) => nn.constant(g, [2], [0, n]));
  const deep = nn.input(g, Array(32).fill(2));
  const other = new nn.Graph();
  const foreign = nn.input(other, [2]);
  // Calling this with `three` adds values before it is refused.
  nn.output(other, nn.gather(other, nn.exp(other, nn.param(other, [2])), 0, foreign));
  nn.output(g, x);
  return { g, x, w, one, none, cube, image, filter, three, half, nan, minus, deep, other, foreign };
}

const X = '%0 "x" [B, 4]';
const W = '%1 "w" [3, 2]';

// prettier-ignore
const REFUSALS = [
  [({ g }) => nn.input(g, [2, -1]), "input: in the shape [2, -1]: -1 is not a size"],
  [({ g }) => nn.input(g, [B, NaN]), "input: in the shape [B, NaN]: NaN is not a size"],
  [({ g }) => nn.input(g, [Infinity]), "Infinity is not a size"],
  [({ g }) => nn.input(g, [1.5]), "1.5 is not a size"],
  [({ g }) => nn.input(g, Array(2)), "undefined is not a size"],
  [({ g }) => nn.input(g, 4), "input: a shape must be an array, not 4"],
  [({ g }) => nn.input(g, Array(33).fill(1)), "a shape may have 32 axes, not 33"],
  [({ g }) => nn.input(g, [0, 2 ** 30, 2 ** 30]), "a size passes 2^53 - 1"],
  [({ g }) => nn.constant(g, [2, 2], [1]), "constant: the shape [2, 2] needs data of length 4, not 1"],
  [({ g }) => nn.constant(g, [], []), "constant: the shape [] needs data of length 1, not 0"],
  [({ g }) => nn.constant(g, [0], [1]), "constant: the shape [0] needs data of length 0, not 1"],
  [({ g }) => nn.constant(g, [B], [1]), "constant: data cannot have the shape [B]"],
  [({ g }) => nn.constant(g, [2], [1, "2"]), 'item 1 of the data for [2] is "2", not a number'],
  [({ g }) => nn.constant(g, [1], BigInt64Array.of(1n)), "is 1n, not a number"],
  [({ g }) => nn.constantTensor(g, [1]), "constantTensor: [1] is not a tensor"],
  [({ g }) => nn.scalar(g), "scalar: item 0 of the data for [] is undefined"],
  [({ g }) => nn.param(g, [2 ** 15, 2 ** 15]), "param: [32768, 32768] passes the limit of 2^28"],
  [({ g }) => nn.param(g, [1], { name: "w" }), 'param: the name "w" is taken'],
  [({ g }) => nn.param(g, [1], { name: "" }), "param: a name must be"],
  [({ g }) => nn.param(g, [1], "w"), "param: the options must be an object"],
  [({ g }) => nn.param(g, [1], { data: undefined }), "param: the data for [1] must be an array"],
  [({ g }) => nn.param(g, [1], { data: [1], seed: 1 }), "either loaded or seeded"],
  [({ g }) => nn.param(g, [1], { seed: 0.5 }), "param: the seed must be a whole number"],
  [({ g }) => nn.param(g, [1], { scale: NaN }), "param: the scale must be a finite number"],

  [({ g, x }) => nn.view(g, x, [4]), `view(${X}): [4] holds 4 numbers, not 4B`],
  [({ g, x }) => nn.broadcast(g, x, [2, 4]), `broadcast(${X}): it does not stretch to [2, 4]`],
  [({ g, x }) => nn.broadcast(g, x, [4]), `broadcast(${X}): it does not stretch to [4]`],
  [({ g, x }) => nn.flatten(g, x, 3), `flatten(${X}): [B, 4] has no axis 3`],
  [({ g, x }) => nn.permute(g, x, [0, -2]), `permute(${X}): [0, -2] repeats an axis`],
  [({ g, x }) => nn.permute(g, x, [1]), `permute(${X}): [1] leaves out an axis`],
  [({ g, x }) => nn.permute(g, x, [0, 2]), `permute(${X}): [B, 4] has no axis 2`],
  [({ g, one }) => nn.flip(g, one, 0), "flip(%2 []): [] has no axis 0"],
  [({ g, x }) => nn.flip(g, x, NaN), `flip(${X}): [B, 4] has no axis NaN`],
  [({ g, x }) => nn.repeatUnary(g, x, 1, 2), `repeatUnary(${X}): axis 1 has size 4, not 1`],
  [({ g, x }) => nn.repeat(g, x, 1, -1), `repeat(${X}): -1 is not a size`],
  [({ g, x }) => nn.repeatInterleave(g, x, 1, 2 ** 52), `repeatInterleave(${X}): `],
  [({ g, deep }) => nn.repeat(g, deep, 0, 2), "a shape may have 32 axes"],
  [({ g, x }) => nn.slice(g, x, 1, 0, 5), `slice(${X}): 0 to 5 is not a range of axis 1`],
  [({ g, x }) => nn.slice(g, x, 1, 3, 2), `slice(${X}): 3 to 2 is not a range of axis 1`],
  [({ g, x }) => nn.slice(g, x, 1, 0, 4, 0), `slice(${X}): the step must be a whole number`],
  [({ g, x }) => nn.index(g, x, 1, 4), `index(${X}): axis 1 has no index 4`],
  [({ g, none }) => nn.index(g, none, 0, 0), "index(%3 [0]): axis 0 has no index 0"],
  [({ g, w, three }) => nn.gather(g, w, 0, three), `gather(${W}, %7 [2]): the index 3 is out of`],
  [({ g, w, half }) => nn.gather(g, w, 0, half), "the index 0.5 is out of range"],
  [({ g, w, nan }) => nn.gather(g, w, 0, nan), "the index NaN is out of range"],
  [({ g, x, minus }) => nn.gather(g, x, 0, minus), "the index -1 is out of range"],
  [({ g, none, one }) => nn.gather(g, none, 0, one), "gather(%3 [0], %2 []): axis 0 is empty"],
  [({ g }) => nn.concat(g, [], 0), "concat: no values give no shape"],
  [({ g, x }) => nn.concat(g, x, 0), "the values must be an array, not %0 [B, 4]"],
  [({ g, x, w }) => nn.concat(g, [x, w], 1), `concat(${X}, ${W}): ${W} does not match [B, 4]`],
  [({ g, x, one }) => nn.concat(g, [x, one], 1), "%2 [] does not match [B, 4]"],
  [({ g, w }) => nn.concat(g, [w], 0, [0, 5]), `${W} does not match [0, 5]`],

  [({ g, x, w }) => nn.conv(g, x, w), `conv(${X}, ${W}): both operands need 4 axes`],
  [({ g, image, filter }) => nn.conv(g, image, filter), "side of 3 does not fit a padded image side of 2"],
  [({ g, image }) => nn.conv(g, image, image), "a filter's sizes cannot be symbolic"],
  [({ g, image, filter }) => nn.conv(g, image, filter, { strides: 2 }), '"strides" is not an option'],
  [({ g, image, filter }) => nn.conv(g, image, filter, { stride: 0 }), "the stride must be a whole"],
  [({ g, image, filter }) => nn.conv(g, image, filter, { padding: [1] }), "a number or [y, x]"],
  [({ g, x, w }) => nn.matMul(g, x, w), `matMul(${X}, ${W}): the inner sizes 4 and 3 differ`],
  [({ g, w, three }) => nn.matMul(g, w, three), "both operands need at least 2 axes"],
  [({ g, image, cube }) => nn.matMul(g, image, cube), "the sizes 3 and 2 do not broadcast"],
  [({ g, w, cube }) => nn.batchedMatMul(g, w, cube), `batchedMatMul(${W}, %4 [2, 2, 2]): both`],
  [({ g, x, w }) => nn.linear(g, x, w), `linear(${X}, ${W}): the input sizes 4 and 2 differ`],
  [({ g, x }) => nn.softmax(g, x), `softmax(${X}): [B, 4] has no axis undefined`],
  [({ g, x }) => nn.layernorm(g, x, 1, -1), `layernorm(${X}): eps must be`],
  [({ g, x }) => nn.reduce(g, x, [1, 1], "sum"), `reduce(${X}): [1, 1] repeats an axis`],
  [({ g, x }) => nn.reduce(g, x, [1], "avg"), `reduce(${X}): "avg" is not a reduction`],
  [({ g, x }) => nn.unary(g, "toString", x), `unary(${X}): "toString" is not a unary operation`],
  [({ g, x }) => nn.binary(g, "mod", x, x), '"mod" is not a binary operation'],
  [({ g, x, three }) => nn.add(g, x, three), `add(${X}, %7 [2]): the sizes 4 and 2 do not broadcast`],
  [({ g, none, three }) => nn.mul(g, none, three), "the sizes 0 and 2 do not broadcast"],
  [({ g, x }) => nn.clamp(g, x, 1, 0), `clamp(${X}): 1 to 0 is not a range`],
  [({ g, x }) => nn.clamp(g, x, NaN, 0), `clamp(${X}): NaN to 0 is not a range`],

  [({ g, x, foreign }) => nn.add(g, x, foreign), `add(${X}, %0 [2]): %0 [2] belongs to another graph`],
  [({ g, x, foreign }) => nn.outputAll(g, [x, foreign]), "belongs to another graph"],
  [({ g, foreign }) => (g.outputs = [foreign]), "outputs: %0 [2] belongs to another graph"],
  [({ g, foreign }) => g.info(foreign), "info: %0 [2] belongs to another graph"],
  [({ g, foreign }) => g.setDebugId(foreign, "y"), "setDebugId: %0 [2] belongs to another graph"],
  [({ g, x }) => g.setDebugId(x, 1), "setDebugId: a debug id must be a string"],
  [({ g }) => nn.relu(g, null), "relu: null is not a value"],
  [({ x }) => nn.add(x, x), "add: expected a Graph, not %0 [B, 4]. Pass the graph first"],
  [({ g, other, x }) => nn.call(g, other, [x]), `call(${X}): the other graph takes ([2])`],
  [({ g, other }) => nn.call(g, other, []), "call: the other graph takes ([2])"],
  [({ g, other, three }) => nn.call(g, other, [three]), "call(%7 [2]): the index 3 is out of range"],
  [({ g }) => nn.call(g, null, []), "call: the second argument must be a Graph"],
];

const stateOf = (g) => [String(g), g.inputs, g.weights(), g.values().map((value) => g.info(value))];

test.each(REFUSALS.map(([attempt, message]) => [message, attempt]))("%s", (message, attempt) => {
  const [scene, untouched] = [setUp(), setUp()];
  expect(() => attempt(scene)).toThrow(nn.GraphError);
  expect(() => attempt(scene)).toThrow(message);
  expect(stateOf(scene.g)).toEqual(stateOf(untouched.g));

  // Nothing that was taken back is remembered either.
  for (const { g, other, x } of [scene, untouched]) {
    nn.repeatInterleave(g, x, 1, 2);
    nn.call(g, other, [nn.input(g, [2])]);
  }
  expect(stateOf(scene.g)).toEqual(stateOf(untouched.g));
});

test.each([
  ["conv", [1, 3, 2, 2], [1, 2, 1, 1], "the images have 3 channels and the filter takes 2"],
  ["batchedMatMul", [1, 2, 2], [B, 2, 2], "the first sizes 1 and B differ"],
  ["add", [B], [2], "the sizes B and 2 do not broadcast"],
])("%s refuses %j with %j", (name, a, b, message) => {
  const g = new nn.Graph();
  expect(() => nn[name](g, nn.input(g, a), nn.input(g, b))).toThrow(message);
});

function graphOf(shapes, make = (_g, x) => x) {
  const g = new nn.Graph();
  nn.output(g, make(g, ...shapes.map((shape) => nn.input(g, shape))));
  return g;
}

describe("evaluate", () => {
  const ones = (...shape) => filled(shape, 1);
  const stretch = (shape) => (g, x) => nn.broadcast(g, x, shape);
  const square = (g, x) => nn.matMul(g, ...Array(2).fill(nn.broadcast(g, x, [2048, 2048])));

  // prettier-ignore
  test.each([
    ["the graph takes ([B, 2]). Pass 1, not 0", [[B, 2]], []],
    ["input 0 has the shape [2, 3]. Pass one that fits %0 [B, 2]", [[B, 2]], [ones(2, 3)]],
    ["input 0 has the shape []", [[B]], [ones()]],
    ["input 0 has the shape [3]. Pass one that fits %0 [2B]", [[nn.mulSizes(2, B)]], [ones(3)]],
    ["fits %1 [B], with B = 2 from input 0", [[B], [B]], [ones(2), ones(3)]],
    ["input 0: the shape [2] needs data of length 2, not 1", [[B]], [{ shape: [2], data: [1] }]],
    ["input 0: null is not a tensor", [[B]], [null]],
    ["gather(%0 [B], %1 []): the index 2 is out of range", [[B], []], [ones(2), tensor(2)],
      (g, x, i) => nn.gather(g, x, 0, i)],
    ["%1 [B] depends on B, but no input tells the batch size", [[1]], [ones(1)], stretch([B])],
    ["it would hold over 2^28 numbers at once", [[B]], [ones(1000)], stretch([B, B, B, B])],
    ["it would take over 2^32 steps", [[]], [ones()], square],
  ])("%s", (...[message, shapes, inputs, make]) => {
    expect(() => nn.evaluate(graphOf(shapes, make), inputs)).toThrow(message);
  });
});

describe("toOnnx", () => {
  const named = (name) => graphOf([[1]], (g) => nn.param(g, [], { name }));

  test.each([
    ["toOnnx: the graph has no outputs", new nn.Graph(), {}],
    ["no input tells the batch size", graphOf([[1]], (g, x) => nn.broadcast(g, x, [B])), {}],
    ['"input0" names two things', named("input0"), {}],
    ['"x" names two things', named("w"), { inputNames: ["x"], outputNames: ["x"] }],
    ["inputNames needs one name for each input: 1, not 0", named("w"), { inputNames: [] }],
    ["a name must be well-formed text", named("w"), { outputNames: ["\ud800"] }],
  ])("%s", (message, g, options) => {
    expect(() => toOnnx(g, options)).toThrow(message);
  });
});
