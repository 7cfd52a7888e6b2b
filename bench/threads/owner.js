// The alternative to shared memory: a worker that owns the state and answers messages.
import { parentPort, workerData } from "node:worker_threads";
import { change, queueOf } from "./workloads.js";

const queue = queueOf(workerData);
parentPort.on("message", (request) => {
  if (request === "change") change(queue);
  parentPort.postMessage(request === "read" ? queue : queue.turns);
});
