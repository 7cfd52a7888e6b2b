import { hostProject } from "../hosts/support/project.js";
import { library } from "../hosts/support/samples.js";
import { documented } from "../hosts/support/setup-page.js";
import { toolOf } from "./support/tools.js";

const FILES = {
  ...library,
  "vite.config.js": `import stateMacro from "state.macro/vite";
export default { plugins: [stateMacro()] };`,
  "src/deep.ts": `import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
// Stryker disable next-line all
const { stateT, $ } = defineStateT(StateT.id<number>(), { deep: true });
const balance = stateT(() => $.get());
export const sum = stateT((n: number) => n + $(balance()));`,
  // It misses the boundary of `id > 9` on purpose.
  "src/library.test.ts": `import { expect, test } from "vitest";
import { pair } from "./counter";
import { doubled } from "./stack";
test("all", () => {
  expect(doubled([1, 3])).toEqual([2, 6]);
  expect(pair().run(5)).toEqual({ ok: true, value: [7, [5, 6]] });
  expect(pair().run(20)).toEqual({ ok: false, error: "too many" });
});`,
  "src/deep.test.ts": `import { expect, test } from "vitest";
import { sum } from "./deep";
test("sum", () => expect(sum(2).eval(10)).toBe(12));`,
};

test("with the documented setting, mutants inside blocks are killed or survive as they should", async () => {
  const project = hostProject({ ...FILES, ...documented("Stryker", "test-runners") });
  const stryker = await toolOf(project, "@stryker-mutator/core", { command: "stryker" });
  await stryker.run("run", "--reporters", "json", "--concurrency", "1");
  const { files } = JSON.parse(project.read("reports/mutation/mutation.json"));
  const mutants = Object.values(files).flatMap((file) => file.mutants);
  const statuses = Object.fromEntries(mutants.map((it) => [it.replacement, it.status]));
  expect(statuses).toMatchObject({
    "id - 1": "Killed",
    "n / 2": "Killed",
    "id >= 9": "Survived",
    "n - $(balance())": "Killed",
  });
  expect(mutants.filter(({ status }) => status.endsWith("Error"))).toEqual([]);
});
