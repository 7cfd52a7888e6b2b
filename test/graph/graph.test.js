import * as nn from "state.macro/graph";
import { expectClose, filled, tensor } from "./support/tensors.js";

const B = nn.BATCH;
let g, x;
beforeEach(() => {
  g = new nn.Graph();
  x = nn.input(g, [B, 2]);
});

describe("queries", () => {
  test("inputs and outputs keep their order, and outputs can be replaced", () => {
    const y = nn.input(g, []);
    nn.outputAll(g, [y, x, y]);
    expect(g.inputs).toEqual([x, y]);
    expect(g.inputShapes).toEqual([[B, 2], []]);
    expect(g.outputShapes).toEqual([[], [B, 2], []]);
    expect(g.info(y).uses).toBe(0);
    g.outputs = [x];
    expect(g.outputs).toEqual([x]);
  });

  test("takeNewValues gives each value once", () => {
    expect(g.takeNewValues()).toEqual([x]);
    const y = nn.mul(g, x, x);
    expect(g.takeNewValues()).toEqual([y]);
    nn.mul(g, x, x);
    expect(g.takeNewValues()).toEqual([]);
    expect(g.info(x).uses).toBe(2);
  });

  test("constants are known through operations, but not through inputs, params or B", () => {
    const pair = nn.constant(g, [2], [0.1, 2]);
    const minusOnes = nn.broadcast(g, nn.neg(g, nn.scalar(g, 1)), [B, 2]);
    const answers = (value) => [g.isConst(value), g.asConst(value)?.shape, g.asSingleConst(value)];

    expect(answers(pair)).toEqual([true, [2], undefined]);
    expect(answers(nn.index(g, pair, 0, 1))).toEqual([true, [], 2]);
    expect(answers(minusOnes)).toEqual([true, undefined, -1]);
    expect(answers(nn.reduce(g, minusOnes, [0], "sum"))).toEqual([true, undefined, undefined]);
    expect(answers(nn.broadcast(g, nn.scalar(g, 1), [0]))).toEqual([true, [0], undefined]);
    expect(answers(nn.mul(g, x, pair))).toEqual([false, undefined, undefined]);
    expect(answers(nn.param(g, [1], { data: [1] }))).toEqual([false, undefined, undefined]);

    expect(g.isConstFilledWith(nn.index(g, pair, 0, 0), 0.1)).toBe(true);
    expect(g.isConstFilledWith(nn.constant(g, [2], [NaN, NaN]), NaN)).toBe(true);
    expect(g.isConstFilledWith(pair, 2)).toBe(false);
    expect(g.isConstFilledWith(x, NaN)).toBe(false);
  });

  test("the printed form has one line for each value, whatever a debug id holds", () => {
    g.setDebugId(nn.slice(g, x, 1, 0, 1), "first\ncolumn");
    nn.constant(g, [5], [0.1, NaN, -Infinity, 1e-7, 5]);
    nn.param(g, [], { name: "w" });
    expect(String(g).split("\n")).toEqual([
      "%0  [B, 2]  Input 0",
      '%1  [B, 1]  Slice(%0) axis=1 start=0 end=1 step=1  # "first\\ncolumn"',
      "%2  [5]     Constant [0.1, NaN, -Infinity, 1e-7, ...]",
      '%3  []      Param "w"',
      "outputs: none",
    ]);
  });

  test("nothing passed in or handed out can change the graph", () => {
    const [shape, data, axes] = [[1, 2], Float32Array.of(1, 2), [1, 0]];
    const values = [nn.constant(g, shape, data), nn.param(g, shape, { data })];
    nn.outputAll(g, [...values, nn.permute(g, values[0], axes)]);
    const run = () => nn.evaluate(g, [filled([1, 2], 0)]);
    const snapshot = () => JSON.stringify([String(g), run()]);
    const before = snapshot();

    for (const list of [shape, data, axes, g.values()]) list.fill(9);
    for (const given of [g.asConst(values[0]), ...g.weights().values(), ...run()]) {
      given.shape.fill(9);
      given.data.fill(9);
    }
    const { operation } = g.info(g.outputs[2]);
    for (const list of [x.shape, g.inputs, g.outputs, operation.axes, operation.operands]) {
      expect(() => list.pop()).toThrow();
    }
    expect(snapshot()).toBe(before);
  });
});

describe("param", () => {
  const draw = (shape, options) => {
    const graph = new nn.Graph();
    nn.param(graph, shape, options);
    return [...[...graph.weights().values()][0].data];
  };

  test("is seeded by its name, or by its seed alone", () => {
    expect(draw([4], { name: "a" })).toEqual(draw([4], { name: "a" }));
    expect(draw([4], { name: "a" })).not.toEqual(draw([4], { name: "b" }));
    expect(draw([4], { name: "a", seed: 0 })).toEqual(draw([4], { name: "b", seed: 0 }));
    expect(draw([4], { seed: 1 })).not.toEqual(draw([4], { seed: 2 }));
  });

  test.each([
    [[100, 50], {}, 0.2],
    [[40, 20, 2, 5], {}, 0.1],
    [[5000], { scale: 3 }, 3],
  ])("of shape %j is uniform within its scale", (shape, options, scale) => {
    const numbers = draw(shape, options);
    for (const quarter of [-2, -1, 0, 1]) {
      const inside = numbers.filter((number) => Math.floor((2 * number) / scale) === quarter);
      expect(inside.length / numbers.length).toBeCloseTo(0.25, 1);
    }
    expect(Math.max(...numbers.map(Math.abs))).toBeLessThanOrEqual(scale);
  });

  test("takes a default name that is free", () => {
    nn.param(g, [], { name: "param1" });
    nn.param(g, []);
    nn.param(g, []);
    expect([...g.weights().keys()]).toEqual(["param1", "param1_1", "param2"]);
  });
});

describe("call", () => {
  function scaling(factor) {
    const other = new nn.Graph();
    const input = nn.input(other, [B, 2]);
    const scaled = nn.mul(other, input, nn.param(other, [], { name: "w", data: [factor] }));
    nn.exp(other, input);
    nn.outputAll(other, [other.setDebugId(scaled, "scaled"), other.setDebugId(input, "input")]);
    return other;
  }

  test("copies what the outputs need, sharing one graph's params and keeping two graphs' apart", () => {
    const [double, triple] = [scaling(2), scaling(3)];
    const [once, same] = nn.call(g, double, [x]);
    const [twice] = nn.call(g, double, [once]);
    nn.output(g, nn.call(g, triple, [twice])[0]);

    expect(same).toBe(x);
    expect([x, once].map((value) => g.info(value).debugId)).toEqual([undefined, "scaled"]);
    expect([...g.weights().keys()]).toEqual(["w", "w_1"]);
    expect(String(g)).not.toContain("exp");
    expectClose(nn.evaluate(g, [tensor([[1, 2]])])[0], tensor([[12, 24]]), 0);
  });

  test("can apply a graph to its own output", () => {
    const y = nn.output(g, nn.add(g, x, 1));
    g.outputs = nn.call(g, g, [y]);
    expectClose(nn.evaluate(g, [tensor([[1, 2]])])[0], tensor([[3, 4]]), 0);
  });
});

test("a chain deeper than the stack can be called, queried and evaluated", () => {
  const length = 30_001;
  let y = x;
  for (let i = 0; i < length; i++) y = nn.neg(g, y);
  nn.output(g, y);
  expectClose(nn.evaluate(g, [tensor([[1, 2]])])[0], tensor([[-1, -2]]), 0);

  const outer = new nn.Graph();
  const [copy] = nn.call(outer, g, [nn.broadcast(outer, nn.scalar(outer, 1), [B, 2])]);
  expect(outer.isConst(copy)).toBe(true);
  expect(outer.asConst(copy)).toBeUndefined();
});
