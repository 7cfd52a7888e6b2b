// Runs that can be cancelled, against hand-written code and Effect, each in processes of its own.
// Name some workloads to run only those.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "@babel/core";
import stateMacro from "state.macro/babel";
import { inFreshProcess, reportTarget } from "../measure.js";

const ROUNDS = Number(process.env.BENCH_RACES ?? 3);
const LIMITS = { binds: 1.6, request: 3, abortable: 2, timeout: 2, retry: 8, uninterruptible: 11 };
const ENTRANTS = ["./by-hand.js", "./out/workloads.js", "./effect.js"];

const urlOf = (file) => new URL(file, import.meta.url);

function expand() {
  const source = readFileSync(urlOf("workloads.js"), "utf8").replace("./inputs", "../inputs");
  const options = { configFile: false, filename: "workloads.js", plugins: [stateMacro] };
  mkdirSync(urlOf("out"), { recursive: true });
  writeFileSync(urlOf("out/workloads.js"), transformSync(source, options).code);
}

function compare(workload) {
  const rounds = Array.from({ length: ROUNDS }, () =>
    ENTRANTS.map((file) => inFreshProcess(urlOf("time.js"), [file, workload])),
  );
  // The best of each, since other work on the machine can only add time.
  const [byHand, ours, effect] = ENTRANTS.map((_, i) =>
    Math.min(...rounds.map((times) => times[i])),
  );
  const label = `${workload}, against by hand (${byHand.toPrecision(2)} ms)`;
  reportTarget(label, ours / byHand, { atMost: LIMITS[workload] });
  console.log(`       Effect ${(effect / byHand).toPrecision(3)}`);
}

expand();
const chosen = process.argv.slice(2);
for (const workload of Object.keys(LIMITS)) {
  if (chosen.length === 0 || chosen.includes(workload)) compare(workload);
}
