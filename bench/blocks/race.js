// Times implementations against each other. Each has a process of its own, and they take short
// turns, so that a change in the machine's speed hits all alike.
import { fork } from "node:child_process";

const ROUNDS = 5;

function replyOf(child) {
  return new Promise((resolve, reject) => {
    child.removeAllListeners("exit");
    child.once("exit", (code) => reject(new Error(`A timed process exited with ${code}.`)));
    child.once("message", resolve);
  });
}

/** Gives, for each round, the milliseconds of one run of each entrant. */
export async function race(entrants) {
  const children = [];
  try {
    for (const { file, workload, text } of entrants) {
      const args = [new URL(file, import.meta.url).href, workload];
      children.push(
        fork(new URL("time.js", import.meta.url), args, {
          env: { ...process.env, BENCH_TEXT: text },
        }),
      );
      await replyOf(children.at(-1));
    }
    const results = Array.from({ length: ROUNDS }, () => []);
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
