// One job of threads.test.js, on a real thread.
import { parentPort, workerData } from "node:worker_threads";
import { SharedCounter, SharedState } from "state.macro/threads";

const { job, handle, times, gate, workers } = workerData;
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const transferIn = (bank) => bank.mutator((s) => s.checking--).andThen((s) => s.savings++);

function draw(supplier) {
  return Float64Array.from({ length: times }, () => supplier());
}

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
};

// Start together, or a quick worker would be done before the next had loaded.
Atomics.add(gate, 0, 1);
while (Atomics.load(gate, 0) < workers) sleep(1);
parentPort.postMessage(await jobs[job]());
