// One measurement, in a process of its own: node chain.js <name> <size>
import assert from "node:assert/strict";
import * as nn from "state.macro/graph";
import { toOnnx } from "state.macro/graph/onnx";

function timed(task) {
  const start = performance.now();
  const result = task();
  return [Math.round(performance.now() - start), result];
}

/** Builds, evaluates and exports a graph of `length` values that adds its input over and over. */
function whole(length) {
  const g = new nn.Graph();
  const [build] = timed(() => {
    const x = nn.input(g, [nn.BATCH, 2]);
    let y = x;
    for (let i = 1; i < length; i++) y = nn.add(g, y, x);
    nn.output(g, y);
  });
  const heap = Math.round(process.memoryUsage().heapUsed / 1e6);

  const [evaluate, [result]] = timed(() => nn.evaluate(g, [{ shape: [1, 2], data: [1, -2] }]));
  assert.deepEqual([...result.data], [length, -2 * length]);

  const [onnxTime, model] = timed(() => toOnnx(g));
  const [dotTime, dot] = timed(() => nn.toDot(g));
  const [printTime, text] = timed(() => g.toString());
  assert(model.length > length);
  assert(dot.includes(`v${length - 1} -> output0`));
  assert(text.endsWith(`outputs: %${length - 1}`));
  const values = g.values().length;
  return { values, build, evaluate, toOnnx: onnxTime, toDot: dotTime, print: printTime, heap };
}

/** Times operations that use a constant. It is zero but for its end, the worst case for a scan. */
function afterConstant(count) {
  const g = new nn.Graph();
  const constant = nn.constant(g, [count], new Float32Array(count).fill(1, -1));
  let y = nn.input(g, [count]);
  const rounds = 40_000;
  const [time] = timed(() => {
    for (let i = 0; i < rounds; i++) y = nn.mul(g, nn.add(g, y, constant), i + 2);
  });
  assert.equal(g.info(constant).uses, rounds);
  return time;
}

const [name, size] = process.argv.slice(2);
console.log(JSON.stringify({ whole, afterConstant }[name](Number(size))));
