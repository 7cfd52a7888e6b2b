// Times one workload of one implementation: node time.js <module URL> <workload> <scale>
import { timeEach } from "../measure.js";

const [url, workload, scale] = process.argv.slice(2);
process.env.BENCH_SCALE = scale;
const { isCorrect } = await import("./inputs.js");
const task = (await import(url)).default[workload];

const WARM_UP_MS = 250;
let warmUps = 0;
for (const end = performance.now() + WARM_UP_MS; performance.now() < end; warmUps++) await task();

const times = await timeEach({ task }, { warmUp: 0, rounds: Math.max(warmUps, 5) });
if (!isCorrect[workload](await task())) throw new Error(`${url} got ${workload} wrong.`);
console.log(JSON.stringify(times.task));
