// What the benchmarks share: timing, child processes and reporting.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Median milliseconds of each named task. Rounds interleave, so that drift hits all alike. */
export async function timeEach(tasks, { warmUp = 5, rounds = 15 } = {}) {
  const samples = Object.entries(tasks).map(([name, task]) => ({ name, task, times: [] }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { task, times } of samples) {
      const start = performance.now();
      await task();
      if (round >= 0) times.push(performance.now() - start);
    }
  }
  return Object.fromEntries(samples.map(({ name, times }) => [name, median(times)]));
}

/** Runs a script in a fresh process and gives the JSON that it prints. */
export function inFreshProcess(url, args = [], nodeFlags = []) {
  const command = [...nodeFlags, fileURLToPath(url), ...args];
  return JSON.parse(execFileSync(process.execPath, command, { stdio: ["ignore", "pipe", 2] }));
}

/** Prints a figure beside its target; a miss makes the benchmark exit non-zero. */
export function reportTarget(label, value, { atMost = Infinity, atLeast = -Infinity }) {
  const met = value <= atMost && value >= atLeast;
  const target = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  console.log(`${met ? "met   " : "MISSED"} ${label}: ${+value.toFixed(2)} (${target})`);
  if (!met) process.exitCode = 1;
}
