// The states and the work that the benchmark's two threads share.

/** A queue of small jobs whose JSON takes about that many bytes. */
export function queueOf(bytes) {
  const job = (id) => ({ id, title: `Résumé ${id}`, done: false, tags: ["a", "b"] });
  const count = Math.round(bytes / Buffer.byteLength(`${JSON.stringify(job(1000))},`));
  return { turns: 0, jobs: Array.from({ length: count }, (_, i) => job(1000 + i)) };
}

export function change(queue) {
  queue.jobs.push(queue.jobs.shift());
  queue.turns++;
}
