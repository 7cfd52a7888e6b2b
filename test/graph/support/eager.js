// Each operation by its definition: a formula for the element at given coordinates. There is no
// graph here, so nothing merges or simplifies, and no code is shared with the evaluator.
import { countOf } from "./tensors.js";

const range = (length) => Array.from({ length }, (_, i) => i);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const mean = (numbers) => sum(numbers) / numbers.length;

const coordinates = (shape) =>
  shape.reduce((all, size) => all.flatMap((c) => range(size).map((i) => [...c, i])), [[]]);
const make = (shape, element) => ({ shape, data: Float32Array.from(coordinates(shape), element) });
const at = (x, c) => x.data[c.reduce((offset, i, axis) => offset * x.shape[axis] + i, 0)];

function stretchedAt(x, c) {
  const own = c.slice(c.length - x.shape.length);
  return at(
    x,
    own.map((i, axis) => (x.shape[axis] === 1 ? 0 : i)),
  );
}

function commonShape(a, b) {
  const sizeAt = (i) => ((a.at(i) ?? 1) === 1 ? (b.at(i) ?? 1) : a.at(i));
  return range(Math.max(a.length, b.length))
    .map((i) => sizeAt(-1 - i))
    .reverse();
}

/** A tensor whose item `i` along an axis is item `source(i)` of `x`. */
const along = (x, axis, size, source) =>
  make(x.shape.with(axis, size), (c) => at(x, c.with(axis, source(c.at(axis)))));
const lineThrough = (x, c, axis) => range(x.shape.at(axis)).map((i) => at(x, c.with(axis, i)));

/** Simpson's rule over the integral that defines it. */
function erf(x) {
  const step = Math.max(-5, Math.min(5, x)) / 400;
  const weight = (i) => (i % 400 === 0 ? 1 : 2 + 2 * (i % 2));
  const area = (sum(range(401).map((i) => weight(i) * Math.exp(-((i * step) ** 2)))) * step) / 3;
  return (2 / Math.sqrt(Math.PI)) * area;
}

export const UNARY = {
  ...Object.fromEntries("abs sin cos exp log sqrt tanh".split(" ").map((op) => [op, Math[op]])),
  neg: (x) => 0 - x,
  sigmoid: (x) => (1 + Math.tanh(x / 2)) / 2,
  erf,
  mish: (x) => x * (1 - 2 / ((1 + Math.exp(x)) ** 2 + 1)),
};

export const BINARY = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  min: Math.min,
  max: Math.max,
  pow: Math.pow,
};

export const REDUCE = {
  sum,
  mean,
  prod: (numbers) => numbers.reduce((a, b) => a * b, 1),
  max: (numbers) => Math.max(...numbers),
  min: (numbers) => Math.min(...numbers),
};

export const TESTS = {
  equal: (a, b) => a === b,
  notEqual: (a, b) => a !== b,
  less: (a, b) => a < b,
  lessEqual: (a, b) => a <= b,
  greater: (a, b) => a > b,
  greaterEqual: (a, b) => a >= b,
};

function elementwise(operands, f) {
  const tensors = operands.map((x) => (typeof x === "number" ? eager.scalar(x) : x));
  const shape = tensors.map((x) => x.shape).reduce(commonShape);
  return make(shape, (c) => f(...tensors.map((x) => stretchedAt(x, c))));
}

const meanSquare = (numbers) => mean(numbers.map((y) => y * y));

function normalised(centred, variance, i, options) {
  const { eps = options, scale, bias } = options;
  return (centred / Math.sqrt(variance + eps)) * (scale?.data[i] ?? 1) + (bias?.data[i] ?? 0);
}

/** The output's sides, and the number under one tap of the window, which is missing in the padding. */
function windowOver(x, settings) {
  const sides = x.shape.slice(2);
  const [size, stride, padding, dilation] = ["size", "stride", "padding", "dilation"].map((name) =>
    sides.map((_, i) => settings[name]?.[i] ?? settings[name] ?? 1),
  );
  return {
    size,
    sides: sides.map(
      (side, i) =>
        Math.floor((side + 2 * padding[i] - dilation[i] * (size[i] - 1) - 1) / stride[i]) + 1,
    ),
    read(plane, place, tap) {
      const pixel = tap.map((k, i) => place[i] * stride[i] + k * dilation[i] - padding[i]);
      return pixel.every((p, i) => p >= 0 && p < sides[i])
        ? at(x, [...plane, ...pixel])
        : undefined;
    },
  };
}

function pool(x, options, combine) {
  const { size, sides, read } = windowOver(x, options);
  return make([...x.shape.slice(0, 2), ...sides], ([n, channel, ...place]) =>
    combine(coordinates(size).map((tap) => read([n, channel], place, tap))),
  );
}

export const eager = {
  constant: (shape, data) => ({ shape, data: Float32Array.from(data) }),
  constantTensor: ({ shape, data }) => eager.constant(shape, data),
  scalar: (number) => eager.constant([], [number]),
  range: (start, end, step) => make([Math.ceil((end - start) / step)], ([i]) => start + i * step),
  param: (shape, { data }) => eager.constant(shape, data),

  view: (x, shape) => ({
    shape: shape.map((size) => (size < 0 ? -x.data.length / countOf(shape) : size)),
    data: x.data,
  }),
  unsqueeze: (x, axis) => eager.view(x, x.shape.toSpliced(axis, 0, 1)),
  squeeze: (x, axis) => eager.view(x, x.shape.toSpliced(axis, 1)),
  transpose: (x, a, b) => eager.permute(x, range(x.shape.length).with(a, b).with(b, a)),
  pad: (x, widths, { mode, value }) =>
    widths.reduce((y, [before, after], axis) => {
      const size = y.shape[axis];
      return make(y.shape.with(axis, before + size + after), (c) => {
        const i = c[axis] - before;
        const outside = { edge: i < 0 ? 0 : size - 1, reflect: i < 0 ? -i : 2 * size - 2 - i }[
          mode
        ];
        const from = i >= 0 && i < size ? i : outside;
        return from === undefined ? value : at(y, c.with(axis, from));
      });
    }, x),
  broadcast: (x, shape) => make(shape, (c) => stretchedAt(x, c)),
  flatten: (x, from) => eager.view(x, [...x.shape.slice(0, from), countOf(x.shape.slice(from))]),
  permute: (x, axes) =>
    make(
      axes.map((axis) => x.shape[axis]),
      (c) =>
        at(
          x,
          c.map((_, axis) => c[axes.indexOf(axis)]),
        ),
    ),
  slice: (x, axis, start, end, step) =>
    along(x, axis, Math.ceil((end - start) / step), (i) => start + i * step),
  index: (x, axis, i) => make(x.shape.toSpliced(axis, 1), (c) => at(x, c.toSpliced(axis, 0, i))),
  flip: (x, axis) => along(x, axis, x.shape.at(axis), (i) => x.shape.at(axis) - 1 - i),
  repeatUnary: (x, axis, count) => along(x, axis, count, () => 0),
  repeat: (x, axis, count) => along(x, axis, x.shape[axis] * count, (i) => i % x.shape[axis]),
  repeatInterleave: (x, axis, count) =>
    along(x, axis, x.shape[axis] * count, (i) => Math.floor(i / count)),
  gather: (x, axis, indices) =>
    make(x.shape.toSpliced(axis, 1, ...indices.shape), (c) => {
      const rank = indices.shape.length;
      return at(x, c.toSpliced(axis, rank, at(indices, c.slice(axis, axis + rank))));
    }),
  concat: (parts, axis, base = parts[0].shape) =>
    make(base.with(axis, sum(parts.map((part) => part.shape[axis]))), (c) =>
      parts.flatMap((part) => lineThrough(part, c, axis)).at(c[axis]),
    ),

  conv(x, filter, { stride, padding, dilation = 1, groups = 1, bias }) {
    const [outputs, depth, ...size] = filter.shape;
    const window = windowOver(x, { size, stride, padding, dilation });
    return make([x.shape[0], outputs, ...window.sides], ([n, o, ...place]) => {
      const first = Math.floor(o / (outputs / groups)) * depth;
      const terms = coordinates(filter.shape.slice(1)).map(
        ([channel, ...tap]) =>
          at(filter, [o, channel, ...tap]) * (window.read([n, first + channel], place, tap) ?? 0),
      );
      return sum(terms) + (bias?.data[o] ?? 0);
    });
  },
  maxPool: (x, options) =>
    pool(x, options, (numbers) => Math.max(...numbers.map((n) => n ?? -Infinity))),
  avgPool: (x, options) =>
    pool(x, options, (numbers) =>
      mean(numbers.flatMap((n) => n ?? (options.countPadding ? 0 : []))),
    ),
  matMul(a, b) {
    const leading = commonShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
    const term = (c, k) => stretchedAt(a, c.with(-1, k)) * stretchedAt(b, c.with(-2, k));
    return make([...leading, a.shape.at(-2), b.shape.at(-1)], (c) =>
      sum(range(a.shape.at(-1)).map((k) => term(c, k))),
    );
  },
  batchedMatMul: (a, b) => eager.matMul(a, b),
  linear: (x, w, bias) =>
    make(x.shape.with(-1, w.shape[0]), (c) => {
      const terms = lineThrough(x, c, -1).map((number, i) => number * at(w, [c.at(-1), i]));
      return sum(terms) + (bias?.data[c.at(-1)] ?? 0);
    }),

  softmax: (x, axis) =>
    make(x.shape, (c) => 1 / sum(lineThrough(x, c, axis).map((y) => Math.exp(y - at(x, c))))),
  layernorm: (x, axis, options) =>
    make(x.shape, (c) => {
      const line = lineThrough(x, c, axis);
      return normalised(
        at(x, c) - mean(line),
        meanSquare(line) - mean(line) ** 2,
        c[axis],
        options,
      );
    }),
  rmsNorm: (x, axis, options) =>
    make(x.shape, (c) =>
      normalised(at(x, c), meanSquare(lineThrough(x, c, axis)), c[axis], options),
    ),
  batchNorm: (x, options) =>
    make(x.shape, (c) =>
      normalised(at(x, c) - options.mean.data[c[1]], options.variance.data[c[1]], c[1], options),
    ),
  argMax: (x, axis) =>
    make(x.shape.toSpliced(axis, 1), (c) => {
      const line = lineThrough(x, c.toSpliced(axis, 0, 0), axis);
      return line.indexOf(Math.max(...line));
    }),
  reduce(x, axes, op, { keepDims }) {
    const kept = range(x.shape.length).filter((axis) => !axes.includes(axis));
    const order = [...kept, ...axes];
    const sizes = (list) => list.map((axis) => x.shape[axis]);
    const element = (c) =>
      at(
        x,
        c.map((_, axis) => c[order.indexOf(axis)]),
      );
    const result = make(sizes(kept), (c) =>
      REDUCE[op](coordinates(sizes(axes)).map((rest) => element([...c, ...rest]))),
    );
    return keepDims
      ? eager.view(
          result,
          x.shape.map((size, axis) => (kept.includes(axis) ? size : 1)),
        )
      : result;
  },

  unary: (op, x) => make(x.shape, (c) => UNARY[op](at(x, c))),
  binary: (op, ...operands) => elementwise(operands, BINARY[op]),
  and: (...operands) => elementwise(operands, (a, b) => a && b),
  or: (...operands) => elementwise(operands, (a, b) => a || b),
  cast: (x, dtype) =>
    elementwise([x], { float32: Number, int64: (n) => Math.trunc(n) + 0, bool: Boolean }[dtype]),
  not: (x) => elementwise([x], (a) => !a),
  where: (...operands) => elementwise(operands, (condition, a, b) => (condition ? a : b)),
  silu: (x) => elementwise([x], (a) => a * UNARY.sigmoid(a)),
  gelu: (x, { approximate }) =>
    elementwise([x], (a) =>
      approximate === "tanh"
        ? a * UNARY.sigmoid(1.5957691216 * a + 0.0713548163 * a ** 3)
        : (a + a * erf(a * Math.SQRT1_2)) / 2,
    ),
  relu: (x) => eager.clamp(x, 0, Infinity),
  clamp: (x, low, high) => make(x.shape, (c) => Math.max(low, Math.min(high, at(x, c)))),
};
for (const op in UNARY) eager[op] = (x) => eager.unary(op, x);
for (const op in BINARY) eager[op] = (a, b) => eager.binary(op, a, b);
for (const op in TESTS) eager[op] = (...operands) => elementwise(operands, TESTS[op]);
