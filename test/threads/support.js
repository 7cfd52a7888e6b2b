import { once } from "node:events";
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

const started = [];
afterEach(() => Promise.all(started.splice(0).map((worker) => worker.terminate())));

/** Starts a worker for each of the named jobs of worker.js. */
export function start(jobs, data) {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  return jobs.map((job, index) => {
    const workerData = { job, index, gate, workers: jobs.length, ...data };
    started.push(new Worker(join(process.cwd(), "test/threads/worker.js"), { workerData }));
    return started.at(-1);
  });
}

export const firstMessage = async (worker) => (await once(worker, "message"))[0];
export const results = (jobs, data) => Promise.all(start(jobs, data).map(firstMessage));

export function posted(value) {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(value);
  const { message } = receiveMessageOnPort(port2);
  port1.close();
  return message;
}
