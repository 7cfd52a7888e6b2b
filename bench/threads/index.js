// What one call on a SharedState costs, beside a message round trip to a worker that owns the state.
import assert from "node:assert/strict";
import { Worker } from "node:worker_threads";
import { SharedState } from "state.macro/threads";
import { reportTarget, timeEach } from "../measure.js";
import { change, queueOf } from "./workloads.js";

/** Median microseconds of a call of each task. */
async function timeCalls(calls, tasks) {
  const repeated = Object.entries(tasks).map(([name, task]) => [
    name,
    async () => {
      for (let i = 0; i < calls; i++) {
        const result = task();
        if (result instanceof Promise) await result;
      }
    },
  ]);
  const times = await timeEach(Object.fromEntries(repeated));
  return Object.fromEntries(Object.entries(times).map(([name, ms]) => [name, (1000 * ms) / calls]));
}

async function timeJson(bytes, calls) {
  const state = SharedState.create(queueOf(bytes), { maxBytes: 2 * bytes });
  const write = state.mutator(change);
  // Under another id a handle has a cache of its own, as it would in another thread.
  const elsewhere = SharedState.from({ ...state.handle, id: `${state.handle.id}/elsewhere` });
  const owner = new Worker(new URL("owner.js", import.meta.url), { workerData: bytes });
  const ask = (request) =>
    new Promise((resolve) => owner.once("message", resolve).postMessage(request));

  // By hand, with no lock, no checks and no cache.
  const memory = Buffer.from(new SharedArrayBuffer(2 * bytes));
  let length = memory.write(JSON.stringify(queueOf(bytes)));
  function changeByHand() {
    const queue = JSON.parse(memory.toString("utf8", 0, length));
    change(queue);
    length = memory.write(JSON.stringify(queue));
  }

  const times = await timeCalls(calls, {
    read: SharedState.create(queueOf(bytes), { maxBytes: 2 * bytes }).read,
    change: write,
    changeThenRead: () => (write(), elsewhere.read()),
    changeByHand,
    readByMessage: () => ask("read"),
    changeByMessage: () => ask("change"),
  });
  assert.equal(elsewhere.read().turns, 2 * (await ask("read")).turns);
  await owner.terminate();
  return times;
}

const bank = SharedState.create({ checking: 0, savings: 0 });
const transfer = bank.mutator((s) => s.checking--).andThen((s) => s.savings++);
const numbers = await timeCalls(10_000, { read: bank.read, change: transfer });
const sizes = { "1 kB": await timeJson(1000, 500), "100 kB": await timeJson(100_000, 20) };

const rounded = (times) =>
  Object.fromEntries(Object.entries(times).map(([name, time]) => [name, +time.toPrecision(2)]));
console.log("Microseconds for one call:");
console.table(
  Object.fromEntries(
    Object.entries({ "two numbers": numbers, ...sizes }).map(([name, row]) => [name, rounded(row)]),
  ),
);

const ofMessage = numbers.change / sizes["1 kB"].changeByMessage;
reportTarget("a change of two numbers, over a round trip", ofMessage, { atMost: 0.5 });
for (const [size, times] of Object.entries(sizes)) {
  reportTarget(`${size}, a read over a message`, times.read / times.readByMessage, { atMost: 0.2 });
  reportTarget(`${size}, a change over one by hand`, times.change / times.changeByHand, {
    atMost: 3,
  });
}
