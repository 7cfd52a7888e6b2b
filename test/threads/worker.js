// One job of a test in this folder, on a real thread.
import { parentPort, workerData } from "node:worker_threads";
import { SharedCounter, SharedState } from "state.macro/threads";

const { job, handle, times, gate, workers, index, text } = workerData;
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const transferIn = (bank) => bank.mutator((s) => s.checking--).andThen((s) => s.savings++);

function draw(supplier) {
  return Float64Array.from({ length: times }, () => supplier());
}

const appender = () =>
  SharedState.from(handle)
    .mutator((s, i) => s.lines.push({ worker: index, text: text + i }))
    .andThen((s) => (s.counts[index] = (s.counts[index] ?? 0) + 1));

const jobs = {
  count: () => draw(SharedCounter.from(handle)),
  drawUnderLock: () => draw(SharedState.from(handle).supplier((s) => s.next++)),
  transfer() {
    const bank = SharedState.from(handle);
    const transfer = transferIn(bank);
    const totals = new Set();
    const audit = bank.consumer((s) => totals.add(s.checking + s.savings));
    for (let i = 0; i < times; i++) {
      transfer();
      audit();
    }
    return [...totals];
  },
  async transferAsync() {
    const transfer = transferIn(SharedState.from(handle));
    for (let i = 0; i < times; i++) await transfer.async();
  },
  spend() {
    let spent = 0;
    const spend = SharedState.from(handle)
      .mutator((s) => s.checking--)
      .andThen(() => spent++)
      .when((s) => s.checking > 0);
    for (let i = 0; i < times; i++) spend();
    return spent;
  },
  hold() {
    const hold = SharedState.from(handle).mutator((s) => {
      s.savings++;
      parentPort.postMessage("holding");
      sleep(workerData.ms);
    });
    hold();
  },
  log() {
    const append = appender();
    for (let i = 0; i < times; i++) append(i);
  },
  async logAsync() {
    const append = appender();
    await Promise.all(Array.from({ length: times }, (_, i) => append.async(i)));
  },
  changeNothing: () => SharedState.from(handle).supplier((s) => s.lines.push(s.lines.pop()))(),
  drain() {
    const ids = [];
    for (const next of SharedState.from(handle).supplier((queue) => queue.shift())) {
      if (!next) return ids;
      ids.push(next.id);
    }
  },
  writeHalf() {
    Uint8Array.prototype.set = function (bytes) {
      for (let i = 0; i < bytes.length / 2; i++) this[i] = bytes[i];
      parentPort.postMessage("half written");
      sleep(Infinity);
    };
    SharedState.from(handle).mutator((s) => (s.text = "b".repeat(1000)))();
  },
  rewrite() {
    const rewrite = SharedState.from(handle).mutator(
      (s) => (s.text = `${++s.round}漢`.repeat(5000)),
    );
    rewrite();
    parentPort.postMessage("writing");
    for (;;) rewrite();
  },
};

// Start together, or a quick worker would be done before the next had loaded.
Atomics.add(gate, 0, 1);
while (Atomics.load(gate, 0) < workers) sleep(1);
parentPort.postMessage(await jobs[job]());
