// Times one workload of one implementation: node time.js <module URL> <workload> <scale>
import { timeEach } from "../measure.js";

const [url, workload, scale] = process.argv.slice(2);
process.env.BENCH_SCALE = scale;
const { isCorrect } = await import("./inputs.js");
const task = (await import(url)).default[workload];

const WARM_UP_MS = 300;
const ROUNDS = 5;

let warmUps = 0;
for (const end = performance.now() + WARM_UP_MS; performance.now() < end; warmUps++) await task();

// Each sample is a batch, so that it bears its share of garbage collection.
const batchSize = Math.ceil(warmUps / ROUNDS);
async function batch() {
  for (let i = 0; i < batchSize; i++) await task();
}

const times = await timeEach({ batch }, { warmUp: 0, rounds: ROUNDS });
if (!isCorrect[workload](await task())) throw new Error(`${url} got ${workload} wrong.`);
console.log(JSON.stringify(times.batch / batchSize));
