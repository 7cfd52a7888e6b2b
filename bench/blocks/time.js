// Times one workload of one implementation, a batch for each message from race.js.
// Arguments: <module URL> <workload> <scale>
const [url, workload, scale] = process.argv.slice(2);
process.env.BENCH_SCALE = scale;
const { isCorrect } = await import("./inputs.js");
const task = (await import(url)).default[workload];

const WARM_UP_MS = 400;
const BATCH_MS = 150;

let warmUps = 0;
for (const end = performance.now() + WARM_UP_MS; performance.now() < end; warmUps++) await task();
if (!isCorrect[workload](await task())) throw new Error(`${url} got ${workload} wrong.`);

// Each sample is a batch, so that it bears its share of garbage collection.
const batchSize = Math.ceil((warmUps * BATCH_MS) / WARM_UP_MS);
process.on("message", async () => {
  const start = performance.now();
  for (let i = 0; i < batchSize; i++) await task();
  process.send((performance.now() - start) / batchSize);
});
process.send("ready");
