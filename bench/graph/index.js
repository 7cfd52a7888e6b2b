// How the tensor graph scales: with the length of a chain, after a large constant, and in the
// memory that an export takes.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inFreshProcess, median, reportTarget } from "../measure.js";
import { writeCheckpoint } from "./checkpoint-file.js";

const folder = mkdtempSync(join(tmpdir(), "state-macro-bench-"));
try {
  const path = join(folder, "model.safetensors");
  writeCheckpoint(path);
  const [dropped, kept] = ["dropped", "kept"].map((mode) =>
    inFreshProcess(new URL("export-memory.js", import.meta.url), [path, mode]),
  );
  console.log("MB of memory for an export, with the checkpoint dropped or kept once it is loaded:");
  console.table({ dropped, kept });
  reportTarget("peak over the weights", dropped.peak / dropped.model, { atMost: 3 });
  // The file, the graph and the model then each hold the weights, and Node itself needs some more.
  reportTarget("the same, checkpoint kept", kept.peak / kept.model, { atMost: 3.3 });
} finally {
  rmSync(folder, { recursive: true });
}

const measure = (...args) => inFreshProcess(new URL("chain.js", import.meta.url), args);

const [short, long] = [250_000, 1_000_000];
const chains = { [short]: measure("whole", short), [long]: measure("whole", long) };
console.log("Milliseconds for a chain of values, and the heap in MB once it is built:");
console.table(chains);
assert.equal(chains[long].values, long);

// Per value, linear growth gives 1 and quadratic growth gives 4.
for (const phase of ["build", "evaluate", "toOnnx"]) {
  const growth = chains[long][phase] / long / (chains[short][phase] / short);
  reportTarget(`${phase}, time per value in the long chain over the short`, growth, { atMost: 2 });
}

const ratios = Array.from({ length: 5 }, () => {
  const [large, small] = [25_000_000, 25].map((count) => measure("afterConstant", count));
  return large / small;
});
reportTarget("operations after a 100 MB constant, over a 100 B one", median(ratios), {
  atMost: 1.5,
});
