// ONNX Runtime loads its Wasm with import(), which Jest's sandbox forbids, so it runs in a worker.
import { parentPort } from "node:worker_threads";
import * as ort from "onnxruntime-web";

ort.env.wasm.numThreads = 1;

async function run({ model, runs, options }) {
  const session = await ort.InferenceSession.create(model, { logSeverityLevel: 4, ...options });
  try {
    const results = [];
    for (const inputs of runs) {
      const feeds = inputs.map(({ shape, data }, i) => [
        session.inputNames[i],
        new ort.Tensor(ArrayBuffer.isView(data) ? data : Float32Array.from(data), shape),
      ]);
      const outputs = await session.run(Object.fromEntries(feeds), { logSeverityLevel: 4 });
      const tensors = session.outputNames.map((name) => outputs[name]);
      results.push(tensors.map(({ dims, data }) => ({ shape: dims, data })));
    }
    return { results, inputs: session.inputMetadata, outputs: session.outputMetadata };
  } finally {
    await session.release();
  }
}

parentPort.on("message", (request) =>
  run(request).then(
    (answer) => parentPort.postMessage(answer),
    (error) => parentPort.postMessage({ error: String(error) }),
  ),
);
