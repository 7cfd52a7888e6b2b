// Times one workload of one implementation, a batch for each message from race.js.
// Arguments: <module URL> <workload>
import { isCorrect, numbers } from "./inputs.js";

const [url, workload] = process.argv.slice(2);
const task = (await import(url)).default[workload];

const WARM_UP_MS = 400;
const BATCH_MS = 60;

async function repeatFor(milliseconds) {
  let calls = 0;
  for (const end = performance.now() + milliseconds; performance.now() < end; calls++) await task();
  return calls;
}

// Short loops first. If a function's first call is long, V8 may optimise only its loop, and stay with
// that code, which is four times as slow for hand-written code too.
const rest = numbers.splice(20);
await repeatFor(WARM_UP_MS / 4);
numbers.push(...rest);

// Each sample is a batch, so that it bears its share of garbage collection.
const batchSize = Math.ceil(((await repeatFor(WARM_UP_MS)) * BATCH_MS) / WARM_UP_MS);
if (!isCorrect[workload](await task())) throw new Error(`${url} got ${workload} wrong.`);

process.on("message", async () => {
  const start = performance.now();
  for (let i = 0; i < batchSize; i++) await task();
  process.send((performance.now() - start) / batchSize);
});
process.send("ready");
