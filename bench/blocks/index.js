// stateT blocks against hand-written code and other libraries, each in processes of its own.
// Name some workloads to run only those. With BENCH_CHART=1 it also draws docs/benchmarks.svg.
import { writeFileSync } from "node:fs";
import { StateT } from "state.macro/runtime";
import { inFreshProcess, median, reportTarget } from "../measure.js";
import { drawChart } from "./chart.js";
import { expand } from "./expand.js";
import { race } from "./race.js";

const peer = (name, file) => ({ name, file: `peers/${file}.js` });
const byHand = peer("by hand", "by-hand");
const [fpTs, effect] = [peer("fp-ts", "fp-ts"), peer("Effect", "effect")];
const storage = peer("AsyncLocalStorage", "async-local-storage");
const ours = [
  { name: "state.macro, across modules", file: "out/workloads.js" },
  { name: "state.macro, bundled", file: "out/bundled.js" },
];

/** Every method of an action that gives an action. bench/services times the asynchronous ones. */
const NOT_HERE =
  /^(constructor|op|run|eval|exec|try.*|toState|toString|timeout|retry|uninterruptible)$/;
const COMBINATORS = Object.getOwnPropertyNames(Object.getPrototypeOf(StateT.id().get)).filter(
  (name) => !NOT_HERE.test(name),
);

/** The limits of the binds that do more in a turn than the rest, whose limit is 3. */
const SLOWER_BINDS = { ap: 3.3, onExit: 3.5, lift: 3.9, flatten: 7.3 };

/** Each is timed against `baseline`, which is hand-written code unless it says otherwise. */
const WORKLOADS = [
  { name: "label", atMost: 1.5, peers: [fpTs, effect, storage] },
  { name: "choice", atMost: 2, peers: [peer("neverthrow", "neverthrow")] },
  { name: "parse", atMost: 4, peers: [fpTs, effect] },
  { name: "async", atMost: 1.3, peers: [fpTs, effect, storage] },
  { name: "choice", text: "regular", atMost: 3 },
  { name: "localChoice", text: "regular", atMost: 3 },
  { name: "parse", text: "regular", atMost: 5 },
  { name: "methods", atMost: 4 },
  { name: "pass", atMost: 3 },
  { name: "library", atMost: 3 },
  {
    name: "edit",
    atMost: 2.1,
    others: [
      peer("literals that name every field", "literals"),
      peer("Immer", "immer"),
      peer("Mutative", "mutative"),
    ],
  },
  { name: "callbackList", atMost: 2 },
  { name: "callbackTree", atMost: 2 },
  { name: "recovery", atMost: 1.3 },
  { name: "zoom", atMost: 1.2 },
  ...["loop", "either", "choiceHead", "table", "lift", "traverse", ...COMBINATORS].map((name) => ({
    name,
    atMost: SLOWER_BINDS[name] ?? 3,
  })),
  { name: "chain", atMost: 35 },
  { name: "interpreter", atMost: 1.5 },
  { name: "json", atMost: 1.5 },
  { name: "json", atMost: 1, baseline: peer("Chevrotain", "chevrotain") },
  { name: "deep", atMost: 1, baseline: effect },
  {
    name: "shallow",
    atMost: 1.3,
    baseline: { ...ours[0], name: "a plain kit", workload: "interpreter" },
  },
];

const RACES = Number(process.env.BENCH_RACES ?? 3);
const urlOf = (file) => new URL(file, import.meta.url);

/** Gives, by name, the median over all rounds of the time over the baseline's. */
async function compare({ name, atMost, text, baseline = byHand, peers = [], others = [] }) {
  const entrants = [baseline, ...ours, ...peers, ...others].map((entrant) => ({
    workload: name,
    text,
    ...entrant,
  }));
  const rounds = [];
  // Several races, as V8 does not optimise alike in every process.
  for (let i = 0; i < RACES; i++) rounds.push(...(await race(entrants)));
  const ratios = entrants.map((_, i) => median(rounds.map((times) => times[i] / times[0])));
  const milliseconds = median(rounds.map((times) => times[0])).toPrecision(2);
  reportTarget(
    `${name}${text ? ` on a ${text} text` : ""}, against ${baseline.name} (${milliseconds} ms)`,
    Math.max(ratios[1], ratios[2]),
    { atMost },
  );
  const rows = entrants.map((entrant, i) => [entrant.name, +ratios[i].toPrecision(3)]);
  console.log(
    `       ${rows
      .slice(1)
      .map((row) => row.join(" "))
      .join("; ")}`,
  );
  return rows;
}

expand();
const chosen = process.argv.slice(2);
const charted = {};
for (const workload of WORKLOADS) {
  if (chosen.length > 0 && !chosen.includes(workload.name)) continue;
  const rows = await compare(workload);
  for (const [name, ratio] of workload.peers ? rows : []) {
    (charted[name] ??= {})[workload.name] = ratio;
  }
}

if (chosen.length === 0) {
  const growth = inFreshProcess(urlOf("out/memory.js"), [], ["--expose-gc"]);
  for (const [loop, bytes] of Object.entries(growth)) {
    reportTarget(`kB of heap gained by ${loop}`, bytes / 1000, { atMost: 1000 });
  }
}

if (process.env.BENCH_CHART) {
  const panels = Object.keys(charted[byHand.name]);
  const highlighted = ours.map(({ name }) => name);
  writeFileSync(urlOf("../../docs/benchmarks.svg"), drawChart(charted, panels, highlighted));
}
