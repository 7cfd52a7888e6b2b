import * as nn from "state.macro/graph";
import { hashData } from "../../dist/cjs/graph/tensor.js";
import { expectClose, filled, tensor } from "./support/tensors.js";

const B = nn.BATCH;
let g, x;
beforeEach(() => {
  g = new nn.Graph();
  x = nn.input(g, [B, 1, 4]);
});
const operandsOf = (value) => g.info(value).operation.operands;

describe("merging", () => {
  test("ignores use counts and debug ids", () => {
    const y = g.setDebugId(nn.exp(g, x), "y");
    nn.output(g, nn.neg(g, y));
    g.setDebugId(x, "x");
    expect(nn.unary(g, "exp", x)).toBe(y);
    expect(g.info(y)).toMatchObject({ debugId: "y", uses: 1 });
    expect(g.info(x).uses).toBe(1);
  });

  test("counts an axis from either end as the same", () => {
    expect(nn.softmax(g, x, -1)).toBe(nn.softmax(g, x, 2));
    expect(nn.reduce(g, x, [2, 0], "sum")).toBe(nn.reduce(g, x, [0, -1], "sum"));
  });

  test("joins equal constants", () => {
    expect(nn.constant(g, [2], [0.1, NaN])).toBe(nn.constant(g, [2], Float32Array.of(0.1, NaN)));
  });

  test("keeps apart whatever differs", () => {
    const values = [
      x,
      nn.input(g, x.shape),
      ...[0, 1].map(() => nn.param(g, [1], { data: [1] })),
      ...[[1], [1, 1], []].map((shape) => nn.constant(g, shape, [1])),
      ...[0, -0].map((zero) => nn.scalar(g, zero)),
      ...[0.1, 0.2].map((eps) => nn.layernorm(g, x, 2, eps)),
      ...[2, 3].map((step) => nn.slice(g, x, 2, 0, 4, step)),
      nn.sub(g, x, 2),
      nn.sub(g, 2, x),
    ];
    expect(new Set(values).size).toBe(values.length);
  });

  test("keeps apart constants whose hashes collide", () => {
    const pair = [
      [33, 606, 33],
      [69, 955, 69],
    ];
    expect(hashData(Float32Array.from(pair[0]))).toBe(hashData(Float32Array.from(pair[1])));
    const ids = [...pair, ...pair].map((data) => nn.constant(g, [3], data).id);
    expect(ids).toEqual([1, 2, 1, 2]);
  });
});

describe("what changes nothing adds no value", () => {
  test.each(
    Object.entries({
      view: () => nn.view(g, x, [B, 1, 4]),
      broadcast: () => nn.broadcast(g, x, [B, 1, 4]),
      flatten: () => nn.flatten(g, x, 2),
      permute: () => nn.permute(g, x, [0, 1, 2]),
      slice: () => nn.slice(g, x, 2, 0, 4),
      "slice of B": () => nn.slice(g, x, 0, 0, B),
      flip: () => nn.flip(g, x, 1),
      repeat: () => nn.repeatInterleave(g, nn.repeat(g, nn.repeatUnary(g, x, 1, 1), 2, 1), 0, 1),
      concat: () => nn.concat(g, [x], 1),
      reduce: () => nn.reduce(g, x, [], "max"),
      "x + 0": () => nn.sub(g, nn.add(g, 0, nn.add(g, x, 0)), 0),
      "x * 1": () => nn.pow(g, nn.div(g, nn.mul(g, 1, nn.mul(g, x, 1)), 1), 1),
      clamp: () => nn.clamp(g, x, -Infinity, Infinity),
    }),
  )("%s", (_, operation) => {
    expect(operation()).toBe(x);
    expect(g.values()).toHaveLength(1);
  });

  test("with a neutral tensor of any shape that fits", () => {
    const zeros = nn.constantTensor(g, filled([4], 0));
    const ones = nn.broadcast(g, nn.scalar(g, 1), [B, 1, 1]);
    g.takeNewValues();
    expect(nn.mul(g, ones, nn.add(g, x, zeros))).toBe(x);
    expect(g.takeNewValues()).toEqual([]);
  });
});

test("stacked views, broadcasts, permutes and flips fuse", () => {
  const flat = nn.flatten(g, x, 0);
  expect(operandsOf(nn.view(g, flat, [2, B, 2]))).toEqual([x]);
  expect(nn.view(g, flat, x.shape)).toBe(x);

  const rolled = nn.permute(g, x, [1, 2, 0]);
  expect(nn.permute(g, rolled, [1, 0, 2])).toBe(nn.permute(g, x, [2, 1, 0]));
  expect(nn.permute(g, rolled, [2, 0, 1])).toBe(x);
  expect(nn.flip(g, nn.flip(g, x, 2), 2)).toBe(x);

  const unit = nn.input(g, [1, 1]);
  expect(operandsOf(nn.broadcast(g, nn.broadcast(g, unit, [1, 2]), [3, 2]))).toEqual([unit]);
});

test("a scalar plus zeros has the shape of the zeros", () => {
  const zeros = nn.constantTensor(g, filled([3], 0));
  const five = nn.scalar(g, 5);
  for (const sum of [nn.add(g, five, zeros), nn.add(g, zeros, five)]) {
    expectClose(g.asConst(sum), tensor([5, 5, 5]), 0);
  }
});

test("two clamps with disjoint ranges give the second's nearer end", () => {
  const numbers = nn.constant(g, [3], [-9, 0.5, 9]);
  expect(g.asSingleConst(nn.clamp(g, nn.clamp(g, numbers, 0, 1), 2, 3))).toBe(2);
  expect(g.asSingleConst(nn.clamp(g, nn.clamp(g, numbers, 2, 3), 0, 1))).toBe(1);
});

test("a param of zeros or ones is not folded away", () => {
  const zero = nn.param(g, [], { data: [0] });
  const one = nn.param(g, [], { data: [1] });
  expect(g.info(nn.add(g, x, zero)).operation.op).toBe("add");
  expect(g.info(nn.mul(g, x, one)).operation.op).toBe("mul");
});
