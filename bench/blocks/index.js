// stateT blocks against hand-written code and other libraries, each in processes of its own.
// With --chart, or BENCH_CHART=1, it also draws docs/benchmarks.svg.
import { writeFileSync } from "node:fs";
import { inFreshProcess, median, reportTarget } from "../measure.js";
import { drawChart } from "./chart.js";
import { expand } from "./expand.js";
import { race } from "./race.js";

const TARGETS = { label: 1.5, parse: 4, async: 1.3 };
const WORKLOADS = Object.keys(TARGETS);

const byHand = { name: "by hand", file: "peers/by-hand.js" };
const ours = [
  { name: "state.macro, across modules", file: "out/workloads.js" },
  { name: "state.macro, bundled", file: "out/bundled.js" },
];
const monadicPeers = [
  { name: "fp-ts", file: "peers/fp-ts.js" },
  { name: "Effect", file: "peers/effect.js" },
  { name: "neverthrow", file: "peers/neverthrow.js", only: ["parse"] },
];
const storage = {
  name: "AsyncLocalStorage",
  file: "peers/async-local-storage.js",
  only: ["label", "async"],
};

const urlOf = (file) => new URL(file, import.meta.url);

const RACES = 5;

const mapValues = (record, f) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value)]));

/** Prints and gives, by name and workload, the median over all rounds of time over hand-written. */
async function compare(title, others, size) {
  const milliseconds = {};
  const ratios = Object.fromEntries([byHand, ...others].map(({ name }) => [name, {}]));
  for (const workload of WORKLOADS) {
    const able = [byHand, ...others].filter(({ only = WORKLOADS }) => only.includes(workload));
    const files = able.map(({ file }) => file);
    const rounds = [];
    // Several races, as V8 does not optimise alike in every process.
    for (let i = 0; i < RACES; i++) rounds.push(...(await race(files, workload, size)));
    milliseconds[workload] = median(rounds.map((times) => times[0]));
    able.forEach(({ name }, i) => {
      ratios[name][workload] = median(rounds.map((times) => times[i] / times[0]));
    });
  }
  const rounded = (row) => mapValues(row, (value) => +value.toPrecision(3));
  console.log(title);
  console.table(mapValues({ "by hand, in ms": milliseconds, ...ratios }, rounded));
  return ratios;
}

expand();
const ratios = await compare(
  "Time as a multiple of hand-written code",
  [...ours, ...monadicPeers, storage],
  { scale: 1, rounds: 5 },
);
await compare("At ten times the size", ours, { scale: 10, rounds: 3 });

for (const workload of WORKLOADS) {
  const slowest = Math.max(...ours.map(({ name }) => ratios[name][workload]));
  const bestPeer = Math.min(...monadicPeers.map(({ name }) => ratios[name][workload] ?? Infinity));
  reportTarget(`${workload}, times hand-written`, slowest, { atMost: TARGETS[workload] });
  reportTarget(`${workload}, lead over the best monadic peer`, bestPeer / slowest, { atLeast: 10 });
}

const growth = inFreshProcess(urlOf("out/memory.js"), [], ["--expose-gc"]);
for (const [loop, bytes] of Object.entries(growth)) {
  reportTarget(`kB of heap gained by ${loop}`, bytes / 1000, { atMost: 1000 });
}

if (process.argv.includes("--chart") || process.env.BENCH_CHART) {
  const highlighted = ours.map(({ name }) => name);
  writeFileSync(urlOf("../../docs/benchmarks.svg"), drawChart(ratios, WORKLOADS, highlighted));
}
