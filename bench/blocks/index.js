// stateT blocks against hand-written code and other libraries, each in processes of its own.
// With --chart, or BENCH_CHART=1, it also draws docs/benchmarks.svg.
import { writeFileSync } from "node:fs";
import { inFreshProcess, median, reportTarget } from "../measure.js";
import { drawChart } from "./chart.js";
import { expand } from "./expand.js";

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

// With V8's small default young generation, `label` mostly times the copying of its result, which
// varies threefold between processes and hides the cost of the code.
const NODE_FLAGS = ["--min-semi-space-size=64", "--max-semi-space-size=64"];
const time = (file, workload, scale) =>
  inFreshProcess(urlOf("time.js"), [urlOf(file).href, workload, scale], NODE_FLAGS);

/** Milliseconds by name and workload: the median of several processes, which take turns. */
function measure(implementations, scale, processes) {
  const table = Object.fromEntries(implementations.map(({ name }) => [name, {}]));
  for (const workload of WORKLOADS) {
    const able = implementations.filter(({ only = WORKLOADS }) => only.includes(workload));
    const rounds = Array.from({ length: processes }, () =>
      able.map(({ file }) => time(file, workload, scale)),
    );
    able.forEach(
      ({ name }, i) => (table[name][workload] = median(rounds.map((times) => times[i]))),
    );
  }
  return table;
}

const mapValues = (record, f) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value, key)]));

/** Prints and gives each time as a multiple of the hand-written one. */
function report(title, times) {
  const baseline = times[byHand.name];
  const ratios = mapValues(times, (row) => mapValues(row, (ms, name) => ms / baseline[name]));
  const rounded = (row) => mapValues(row, (value) => +value.toPrecision(3));
  console.log(title);
  console.table(mapValues({ "by hand, in ms": baseline, ...ratios }, rounded));
  return ratios;
}

expand();
const everyone = [byHand, ...ours, ...monadicPeers, storage];
const ratios = report("Time as a multiple of hand-written code", measure(everyone, "1", 3));
report("At ten times the size", measure([byHand, ...ours], "10", 3));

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
