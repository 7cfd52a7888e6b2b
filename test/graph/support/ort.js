import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";

/** Starts ONNX Runtime for one test file. Gives a function that runs a model on lists of inputs. */
export function useOnnxRuntime() {
  let worker;
  beforeAll(() => void (worker = new Worker(join(__dirname, "ort-worker.js"))));
  afterAll(() => worker.terminate());
  return async (model, runs, options) => {
    worker.postMessage({ model, runs, options });
    const [answer] = await once(worker, "message");
    if (answer.error) throw new Error(answer.error);
    return answer;
  };
}
