// Random graphs that use every operation, with a record of the calls that made them.
import fc from "fast-check";
import * as nn from "state.macro/graph";
import { BINARY, eager, REDUCE, TESTS, UNARY } from "./eager.js";
import { countOf } from "./tensors.js";

const B = nn.BATCH;
const isFixed = (size) => typeof size === "number";
const T = nn.dim("tokens");

/** Reads a size from how it prints. There is always one token more than the batch size. */
function resolve(size, batch) {
  const formula = String(size).replaceAll("^", "**").replace(/(\d)B/g, "$1*B");
  return isFixed(size)
    ? size
    : new Function("B", "tokens", "floor", `return ${formula};`)(batch, batch + 1, Math.floor);
}

export const resolveShape = (shape, batch) => shape.map((size) => resolve(size, batch));

class Dice {
  constructor(seed) {
    this.state = seed;
  }
  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0;
    return Math.floor((mixed / 2 ** 32) * limit);
  }
  pick(list) {
    return list[this.below(list.length)];
  }
  list(length, make) {
    return Array.from({ length }, make);
  }
  numbers(shape) {
    return this.list(countOf(shape), () => (this.below(401) - 200) / 100);
  }
  size() {
    return this.below(25) === 0 ? 0 : 1 + this.below(3);
  }
  axis(x) {
    return this.below(x.shape.length);
  }
  shuffled(list) {
    const rest = [...list];
    return list.map(() => rest.splice(this.below(rest.length), 1)[0]);
  }
}

const ranked = (x) => x.shape.length > 0;
const axesOf = (x) => [...x.shape.keys()];

/** A value of the shape that holds fresh numbers, or one number that invites a simplification. */
function source(op, d, shape) {
  const fixed = shape.map((size) => (isFixed(size) ? size : 1));
  const same = Array(countOf(fixed)).fill(d.pick([0, 1, 0.5]));
  const data = d.below(2) ? d.numbers(fixed) : same;
  const value = d.pick([
    () => op.constant(fixed, data),
    () => op.constantTensor({ shape: fixed, data }),
    () => op.param(fixed, { data }),
  ])();
  return op.broadcast(value, shape);
}

/** A shape that broadcasts with the given one, and may be the larger. */
function partnerShape(d, shape) {
  const tail = shape.slice(d.below(shape.length + 1));
  const sizes = tail.map((size) => (size === 1 ? d.pick([1, 2, B]) : d.pick([1, size, size])));
  return tail.length === shape.length && d.below(3) === 0 ? [d.size(), ...sizes] : sizes;
}

// Arguments stay where their functions are well conditioned, so that one tolerance serves all.
const positive = (op, x) => op.add(op.abs(x), 0.5);

function binaryMove(name) {
  return (op, d, x, pool) => {
    const twins = pool.filter((y) => String(y.shape) === String(x.shape));
    const other = d.pick([
      () => d.pick(twins),
      () => d.pick([0, 1, 2]),
      () => op.scalar(d.pick([0, 1])),
      () => source(op, d, partnerShape(d, x.shape)),
    ])();
    let [a, b] = d.shuffled([x, other]);
    if (name === "div" && b !== 1) b = positive(op, op.add(b, 0));
    if (name === "pow" && typeof a !== "number") a = positive(op, a);
    if (name === "pow" && a === 0) a = 2;
    return d.below(2) ? op[name](a, b) : op.binary(name, a, b);
  };
}

function unaryMove(name) {
  return (op, d, x) => {
    const operand = name === "log" || name === "sqrt" ? positive(op, x) : x;
    return d.below(2) ? op[name](operand) : op.unary(name, operand);
  };
}

const withRank = (op, x, rank) =>
  x.shape.length > rank
    ? op.flatten(x, rank - 1)
    : op.view(x, [...x.shape, ...Array(rank - x.shape.length).fill(1)]);

function normOptions(op, d, x, axis) {
  const vectors = ["scale", "bias"]
    .filter(() => d.below(3))
    .map((name) => [name, source(op, d, [x.shape[axis]])]);
  return { ...Object.fromEntries(vectors), eps: d.pick([0.125, 0.5]) };
}

/** A setting for each side of an image, or the one number that a sequence takes. */
const perSide = (settings) => (settings.length === 1 ? settings[0] : settings);

function poolMove(name) {
  return (op, d, x) => {
    const images = withRank(op, x, d.pick([3, 4]));
    const sides = images.shape.slice(2).map((side) => resolve(side, 0));
    if (sides.includes(0)) return;
    const padding = sides.map(() => d.below(2));
    const size = sides.map((side, i) => padding[i] + 1 + d.below(Math.min(2, side + padding[i])));
    const stride = sides.map(() => 1 + d.below(3));
    const counting = name === "avgPool" && { countPadding: d.below(2) > 0 };
    return op[name](images, {
      size: perSide(size),
      stride: perSide(stride),
      padding: perSide(padding),
      ...counting,
    });
  };
}

/** Each makes a value from `x`, or gives nothing if `x` does not suit it. */
const MOVES = {
  view(op, d, x) {
    const [a = 1, b = 1, ...rest] = d.shuffled(x.shape);
    if (d.below(4) === 0 && isFixed(a) && a > 0) return op.view(x, d.shuffled([a, -1]));
    return op.view(x, d.pick([x.shape, [nn.mulSizes(a, b), ...rest], [a, 1, b, ...rest]]));
  },
  broadcast(op, d, x) {
    const stretched = x.shape.map((size) => (size === 1 ? d.pick([1, 2, B]) : size));
    return op.broadcast(x, [...d.pick([[], [], [2], [B]]), ...stretched]);
  },
  flatten: (op, d, x) => op.flatten(x, d.below(x.shape.length + 1)),
  permute: (op, d, x) => op.permute(x, d.shuffled(axesOf(x))),
  slice(op, d, x) {
    if (!ranked(x)) return;
    const axis = d.axis(x);
    const size = x.shape[axis];
    if (Number.isNaN(size.factor)) return op.slice(x, axis, 0, size, 1 + d.below(3));
    const steps = isFixed(size) ? size : size.factor;
    const end = d.pick([steps, steps, d.below(steps + 1)]);
    const start = d.pick([0, d.below(end)]);
    const step = isFixed(size) ? 1 + d.below(3) : d.pick([1, end - start || 1]);
    const unit = isFixed(size) ? 1 : nn.divSizes(size, steps);
    return op.slice(x, axis, nn.mulSizes(start, unit), nn.mulSizes(end, unit), step);
  },
  index(op, d, x) {
    const axis = d.pick(axesOf(x).filter((i) => isFixed(x.shape[i]) && x.shape[i] > 0));
    return axis !== undefined && op.index(x, axis, d.below(x.shape[axis]));
  },
  flip: (op, d, x) => ranked(x) && op.flip(x, d.axis(x) - d.pick([0, x.shape.length])),
  repeatUnary: (op, d, x) =>
    x.shape.includes(1) && op.repeatUnary(x, x.shape.indexOf(1), d.pick([d.size(), B])),
  repeat: (op, d, x) => ranked(x) && op.repeat(x, d.axis(x), d.pick([d.size(), B])),
  repeatInterleave: (op, d, x) =>
    ranked(x) && op.repeatInterleave(x, d.axis(x), d.pick([d.size(), B])),
  gather(op, d, x) {
    const axis = d.pick(axesOf(x).filter((i) => x.shape[i] !== 0));
    if (axis === undefined) return;
    const size = x.shape[axis];
    const shape = d.list(d.below(3), () => d.size());
    const picks = d.list(countOf(shape), () => d.below(resolve(size, 1)));
    const leading = isFixed(size) ? d.pick([[], [B]]) : [B];
    return op.gather(x, axis, op.broadcast(op.constant(shape, picks), [...leading, ...shape]));
  },
  concat(op, d, x) {
    if (!ranked(x)) return;
    const axis = d.axis(x);
    const size = isFixed(x.shape[axis]) ? d.size() : x.shape[axis];
    const parts = [op.concat([], axis, x.shape), source(op, d, x.shape.with(axis, size)), x];
    return op.concat(d.shuffled([x, ...parts.filter(() => d.below(2))]), axis);
  },
  conv(op, d, x) {
    const images = withRank(op, x, d.pick([3, 4, 4]));
    const channels = images.shape[1];
    if (!isFixed(channels)) return;
    const sides = images.shape.slice(2).map((side) => resolve(side, 0));
    const padding = sides.map((side) => (side === 0 ? 1 : d.below(3)));
    const dilation = 1 + d.below(2);
    const window = sides.map(
      (side, i) => 1 + d.below(Math.min(3, Math.ceil((side + 2 * padding[i]) / dilation))),
    );
    const groups = d.pick([1, channels || 1]);
    const filter = source(op, d, [groups * d.size(), channels / groups, ...window]);
    const stride = perSide(sides.map(() => 1 + d.below(2)));
    const bias = d.below(2) ? source(op, d, [filter.shape[0]]) : undefined;
    return op.conv(images, filter, { stride, padding: perSide(padding), dilation, groups, bias });
  },
  matMul(op, d, x) {
    if (x.shape.length < 2) return;
    const leading = partnerShape(d, x.shape.slice(0, -2));
    return d.below(2)
      ? op.matMul(x, source(op, d, [...leading, x.shape.at(-1), d.size()]))
      : op.matMul(source(op, d, [...leading, d.size(), x.shape.at(-2)]), x);
  },
  batchedMatMul(op, d, x) {
    const stack = withRank(op, x, 3);
    return op.batchedMatMul(stack, op.permute(stack, [0, 2, 1]));
  },
  linear(op, d, x) {
    if (!ranked(x)) return;
    const weight = source(op, d, [d.size(), x.shape.at(-1)]);
    return op.linear(x, weight, d.below(2) ? source(op, d, [weight.shape[0]]) : undefined);
  },
  softmax: (op, d, x) => ranked(x) && op.softmax(x, d.axis(x)),
  layernorm(op, d, x) {
    const axis = d.pick([d.axis(x), x.shape.length - 1]);
    return ranked(x) && op.layernorm(x, axis, d.below(4) ? normOptions(op, d, x, axis) : 0.125);
  },
  rmsNorm(op, d, x) {
    const axis = d.axis(x);
    return ranked(x) && op.rmsNorm(x, axis, normOptions(op, d, x, axis));
  },
  batchNorm(op, d, x) {
    if (x.shape.length < 2) return;
    const [mean, spread] = d.list(2, () => source(op, d, [x.shape[1]]));
    return op.batchNorm(x, { ...normOptions(op, d, x, 1), mean, variance: op.abs(spread) });
  },
  maxPool: poolMove("maxPool"),
  avgPool: poolMove("avgPool"),
  pad(op, d, x) {
    const isAmple = x.shape.every((size) => resolve(size, 0) > 0);
    const mode = isAmple ? d.pick(["constant", "edge", "reflect"]) : "constant";
    const width = (size) =>
      mode === "reflect" ? d.below(Math.min(3, resolve(size, 0))) : d.pick([0, 0, 1, 2, T]);
    const widths = x.shape.map((size, axis) =>
      axis < x.shape.length - 2 ? [0, 0] : [width(size), width(size)],
    );
    return op.pad(x, widths, mode === "constant" ? { value: d.pick([0, -1]) } : { mode });
  },
  transpose: (op, d, x) => ranked(x) && op.transpose(x, d.axis(x), d.axis(x)),
  unsqueeze: (op, d, x) => op.unsqueeze(x, d.below(x.shape.length + 1)),
  squeeze: (op, d, x) => x.shape.includes(1) && op.squeeze(x, x.shape.indexOf(1)),
  // What jumps is given exact numbers, since two ways of rounding may fall on either side.
  where(op, d, x) {
    const exact = () => op.cast(source(op, d, x.shape.slice(d.below(x.shape.length + 1))), dtype);
    const dtype = d.pick(["float32", "int64"]);
    const test = () => op[d.pick(Object.keys(TESTS))](exact(), d.below(2) ? exact() : 1);
    const condition = d.pick([
      test,
      () => op.not(test()),
      () => op.and(test(), test()),
      () => op.or(test(), op.cast(exact(), "bool")),
      () => op.where(test(), test(), test()),
    ])();
    return op.where(condition, ...d.shuffled([x, d.pick([0, -2, op.neg(x)])]));
  },
  range(op, d, x) {
    const start = d.pick([0, 1, B]);
    const whole = op.range(start, nn.addSizes(start, d.pick([d.size(), T])), 1 + d.below(2));
    const changed = op[d.pick(["add", "sub", "mul", "div", "min", "max"])](
      op.neg(whole),
      d.pick([2, -2]),
    );
    return op.add(op.unsqueeze(x, x.shape.length), op.cast(op.cast(changed, "int64"), "float32"));
  },
  argMax(op, d, x) {
    const axis = d.pick(axesOf(x).filter((i) => resolve(x.shape[i], 0) > 0));
    if (axis === undefined) return;
    const scores = source(op, d, [2, x.shape[axis]]);
    return op.gather(x, axis, op.argMax(scores, 1));
  },
  gelu: (op, d, x) => op.gelu(x, { approximate: d.pick(["none", "tanh"]) }),
  silu: (op, d, x) => op.silu(x),
  reduce(op, d, x) {
    const axes = d.shuffled(axesOf(x)).slice(d.below(x.shape.length + 1));
    // The mean or extreme of nothing is not finite, which the fixed cases cover.
    const name = d.pick(x.shape.includes(0) ? ["sum", "prod"] : Object.keys(REDUCE));
    return op.reduce(name === "prod" ? op.tanh(x) : x, axes, name, { keepDims: d.below(2) > 0 });
  },
  relu: (op, d, x) => op.relu(x),
  clamp: (op, d, x) =>
    op.clamp(
      x,
      ...d.pick([
        [-1, 0],
        [0.5, 1],
        [-Infinity, 0],
        [0, 0],
        [-Infinity, Infinity],
      ]),
    ),
  ...Object.fromEntries(Object.keys(UNARY).map((name) => [name, unaryMove(name)])),
  ...Object.fromEntries(Object.keys(BINARY).map((name) => [name, binaryMove(name)])),
};
const MAY_GROW = "exp pow mul div conv matMul batchedMatMul linear reduce batchNorm range".split(
  " ",
);
const STRUCTURAL = Object.keys(MOVES).filter((name) => !(name in UNARY));

const INPUT_SHAPES = [
  [[B, 3]],
  [[B, T, 2]],
  [[2, 2, T, 3], [nn.addSizes(T, B)]],
  [[B, 2, 3, 4], []],
  [
    [2, B, 1],
    [B, 2],
  ],
  [
    [nn.mulSizes(2, B), 2],
    [3, 1, 2],
  ],
  [[nn.mulSizes(2, B, B)], [2, 2]],
];

/** Plain data that fast-check can shrink. */
export const recipes = fc.record({
  inputShapes: fc.constantFrom(...INPUT_SHAPES),
  throughCall: fc.boolean(),
  steps: fc.array(
    fc.record({
      move: fc.constantFrom(...Object.keys(MOVES), ...STRUCTURAL),
      seed: fc.noShrink(fc.noBias(fc.nat())),
      // A move made twice in a row stacks; one made again on the same operand merges.
      again: fc.constantFrom("no", "no", "stacked", "same"),
      isOutput: fc.boolean(),
    }),
    { minLength: 1, maxLength: 16, size: "max" },
  ),
});

/** An argument with each recorded call in it, and each symbolic size, replaced. */
function mapHandles(arg, ofCall, ofSize = (size) => size) {
  const inner = (item) => mapHandles(item, ofCall, ofSize);
  if (typeof arg !== "object") return arg;
  if (Array.isArray(arg)) return arg.map(inner);
  if ("args" in arg) return ofCall(arg);
  if ("factor" in arg) return ofSize(arg);
  return Object.fromEntries(Object.entries(arg).map(([key, item]) => [key, inner(item)]));
}

export function buildGraph({ inputShapes, throughCall, steps }) {
  const inner = new nn.Graph();
  const calls = [];
  // Each call gives a handle of its own, so that the record knows nothing of merging.
  const unwrap = (arg) => mapHandles(arg, ({ value }) => value);
  const record = (name, args) => {
    const value = nn[name](inner, ...unwrap(args));
    calls.push({ name, args, value, shape: value.shape });
    return calls.at(-1);
  };
  const op = Object.fromEntries(
    Object.keys(eager).map((name) => [name, (...args) => record(name, args)]),
  );

  const pool = inputShapes.map((shape) => record("input", [shape]));
  // Any move may bring in a size, which some input must then tell.
  record("input", [[B, T]]);
  const outputs = [];
  function play(move, d, x) {
    const result = MOVES[move](op, d, x, pool);
    if (!result) return x;
    const small =
      result.shape.length <= 5 && countOf(resolveShape(result.shape, 3).filter(Boolean)) <= 400;
    if (small) pool.push(MAY_GROW.includes(move) ? op.tanh(result) : result);
    return result;
  }
  steps.forEach(({ move, seed, again, isOutput }, i) => {
    const d = new Dice(seed);
    const x = d.below(3) ? pool.at(-1) : d.pick(pool);
    const { state } = d;
    let result = play(move, d, x);
    if (again === "stacked") result = play(move, d, pool.at(-1));
    if (again === "same") result = play(move, new Dice(state), x);
    if (isOutput || i === steps.length - 1) outputs.push(result);
  });
  nn.outputAll(inner, unwrap(outputs));

  let graph = inner;
  if (throughCall) {
    graph = new nn.Graph();
    const inputs = inner.inputShapes.map((shape) => nn.input(graph, shape));
    for (const value of nn.call(graph, inner, inputs)) nn.output(graph, value);
  }
  return { graph, calls, outputs };
}

export function randomInputs(graph, batch) {
  const d = new Dice(batch);
  const shapes = graph.inputShapes.map((shape) => resolveShape(shape, batch));
  return shapes.map((shape) => ({ shape, data: Float32Array.from(d.numbers(shape)) }));
}

/** The tensor that each recorded call should give. */
export function runEagerly(calls, inputs, batch) {
  const tensors = new Map();
  const argument = (arg) =>
    mapHandles(
      arg,
      (call) => tensors.get(call),
      (size) => resolve(size, batch),
    );
  calls.forEach((call, i) => {
    tensors.set(call, call.name === "input" ? inputs[i] : eager[call.name](...argument(call.args)));
  });
  return tensors;
}
