// Times implementations against each other. Each has a process of its own, and they take short
// turns, so that a change in the machine's speed hits all alike.
import { fork } from "node:child_process";

// With V8's small default young generation, `label` mostly times the copying of its result, which
// varies threefold between processes and hides the cost of the code.
const NODE_FLAGS = ["--min-semi-space-size=64", "--max-semi-space-size=64"];

function replyOf(child) {
  return new Promise((resolve, reject) => {
    child.removeAllListeners("exit");
    child.once("exit", (code) => reject(new Error(`A timed process exited with ${code}.`)));
    child.once("message", resolve);
  });
}

/** Gives, for each round, the milliseconds of one run of each file. */
export async function race(files, workload, { scale, rounds }) {
  const children = [];
  try {
    for (const file of files) {
      const args = [new URL(file, import.meta.url).href, workload, scale];
      children.push(fork(new URL("time.js", import.meta.url), args, { execArgv: NODE_FLAGS }));
      await replyOf(children.at(-1));
    }
    const results = Array.from({ length: rounds }, () => []);
    for (const times of results) {
      for (const child of children) {
        child.send("go");
        times.push(await replyOf(child));
      }
    }
    return results;
  } finally {
    for (const child of children) child.kill();
  }
}
