import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sourcesOf } from "../examples/support.cjs";
import { folderWith } from "../support/node.js";
import { useOnnxRuntime } from "./support/ort.js";
import { filled } from "./support/tensors.js";

// A copy, since the test of `npm start` writes examples/network/out at the same time.
const folder = folderWith({ ...sourcesOf("network"), "package.json": '{ "type": "module" }' });
const out = join(folder, "out");
const runOnnx = useOnnxRuntime();

let printed;
beforeAll(() => {
  const command = ["--import", "state.macro/register", "main.ts"];
  printed = execFileSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
});

test("the network example prints its graph, and ONNX Runtime agrees with the evaluator", () => {
  expect(printed).toMatch(/^%0 +\[B, 8, 4, 4\] +Input 0 +# "images"$/m);
  expect(printed).toMatch(/\[B, 2, 16, 16\] +Softmax/);
  const rows = Array.from(printed.matchAll(/image \d: (.*)/g), ([, row]) => row.split(/ +/));
  expect(rows).toHaveLength(2);
  expect(rows[0]).not.toEqual(rows[1]);
  for (const row of rows) expect(row.reduce((sum, p) => sum + Number(p), 0)).toBeCloseTo(1, 3);
  expect(Number(/reference evaluator: (.+)/.exec(printed)[1])).toBeLessThan(1e-5);
});

test("its model runs at another batch size, and its picture shows every value", async () => {
  const model = readFileSync(join(out, "network.onnx"));
  const { results } = await runOnnx(model, [[filled([5, 8, 4, 4], 1)]]);
  expect([...results[0][0].shape]).toEqual([5, 3]);

  const picture = readFileSync(join(out, "network.svg"), "utf8");
  expect(picture.match(/(?<=>)%\d+/g).sort()).toEqual(printed.match(/^%\d+/gm).sort());
});
