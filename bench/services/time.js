// Prints the milliseconds of CPU time that one workload takes in its best batch.
// Arguments: <module> <workload>
import { ANSWERS } from "./inputs.js";

const [file, workload] = process.argv.slice(2);
const task = (await import(file)).default[workload];

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function timeFor(milliseconds) {
  const start = cpuMilliseconds();
  let calls = 0;
  for (; cpuMilliseconds() - start < milliseconds; calls++) {
    if ((await task()) !== ANSWERS[workload]) throw new Error(`${file} got ${workload} wrong.`);
    // As a server does between requests.
    await new Promise(setImmediate);
  }
  return (cpuMilliseconds() - start) / calls;
}

await timeFor(800);
const samples = [];
while (samples.length < 8) samples.push(await timeFor(60));
console.log(Math.min(...samples));
