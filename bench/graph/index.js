// How the tensor graph scales: with the length of a chain, and after a large constant.
import assert from "node:assert/strict";
import { inFreshProcess, median, reportTarget } from "../measure.js";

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
