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

export const eager = {
  constant: (shape, data) => ({ shape, data: Float32Array.from(data) }),
  constantTensor: ({ shape, data }) => eager.constant(shape, data),
  scalar: (number) => eager.constant([], [number]),
  param: (shape, { data }) => eager.constant(shape, data),

  view: (x, shape) => ({ shape, data: x.data }),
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

  conv(x, filter, { stride, padding }) {
    const side = (i) =>
      Math.floor((x.shape[i + 2] + 2 * padding[i] - filter.shape[i + 2]) / stride[i]) + 1;
    return make([x.shape[0], filter.shape[0], side(0), side(1)], ([n, o, ...place]) => {
      const terms = coordinates(filter.shape.slice(1)).map(([channel, ...tap]) => {
        const pixel = tap.map((k, i) => place[i] * stride[i] + k - padding[i]);
        const inside = pixel.every((p, i) => p >= 0 && p < x.shape[i + 2]);
        return at(filter, [o, channel, ...tap]) * (inside ? at(x, [n, channel, ...pixel]) : 0);
      });
      return sum(terms);
    });
  },
  matMul(a, b) {
    const leading = commonShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
    const term = (c, k) => stretchedAt(a, c.with(-1, k)) * stretchedAt(b, c.with(-2, k));
    return make([...leading, a.shape.at(-2), b.shape.at(-1)], (c) =>
      sum(range(a.shape.at(-1)).map((k) => term(c, k))),
    );
  },
  batchedMatMul: (a, b) => eager.matMul(a, b),
  linear: (x, w) =>
    make([x.shape[0], w.shape[0]], ([n, o]) =>
      sum(range(x.shape[1]).map((i) => at(x, [n, i]) * at(w, [o, i]))),
    ),

  softmax: (x, axis) =>
    make(x.shape, (c) => 1 / sum(lineThrough(x, c, axis).map((y) => Math.exp(y - at(x, c))))),
  layernorm: (x, axis, eps) =>
    make(x.shape, (c) => {
      const line = lineThrough(x, c, axis);
      const variance = mean(line.map((y) => y * y)) - mean(line) ** 2;
      return (at(x, c) - mean(line)) / Math.sqrt(variance + eps);
    }),
  reduce(x, axes, op) {
    const kept = range(x.shape.length).filter((axis) => !axes.includes(axis));
    const order = [...kept, ...axes];
    const sizes = (list) => list.map((axis) => x.shape[axis]);
    const element = (c) =>
      at(
        x,
        c.map((_, axis) => c[order.indexOf(axis)]),
      );
    return make(sizes(kept), (c) =>
      REDUCE[op](coordinates(sizes(axes)).map((rest) => element([...c, ...rest]))),
    );
  },

  unary: (op, x) => make(x.shape, (c) => UNARY[op](at(x, c))),
  binary(op, ...operands) {
    const [a, b] = operands.map((x) => (typeof x === "number" ? eager.scalar(x) : x));
    return make(commonShape(a.shape, b.shape), (c) =>
      BINARY[op](stretchedAt(a, c), stretchedAt(b, c)),
    );
  },
  relu: (x) => eager.clamp(x, 0, Infinity),
  clamp: (x, low, high) => make(x.shape, (c) => Math.max(low, Math.min(high, at(x, c)))),
};
for (const op in UNARY) eager[op] = (x) => eager.unary(op, x);
for (const op in BINARY) eager[op] = (a, b) => eager.binary(op, a, b);
