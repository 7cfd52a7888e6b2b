import { hostProject } from "../hosts/support/project.js";
import { EXPLOSION, IMPORTS, library, RESULTS, results } from "../hosts/support/samples.js";
import { documented } from "../hosts/support/setup-page.js";
import { NODE, toolOf } from "./support/tools.js";

const SPEC = `${IMPORTS}import { expect, test } from "@playwright/test";
import { $, withState } from "state.macro";
test("passes", () => expect(withState(${RESULTS}, () => $.state)).toEqual(${JSON.stringify(results)}));
test("throws", () => void explode([]));`;

const app = (type, files) =>
  hostProject({ ...library, "package.json": { type }, "src/a.spec.ts": SPEC, ...files });

async function runTests(project, options) {
  const tool = await toolOf(project, "@playwright/test", { command: "playwright", ...options });
  return (await tool.attempt("test", "--reporter=list", "--workers=1")).output;
}

function expectOwnLines(output) {
  expect(output).toMatch(/1 failed[^]*1 passed/);
  expect(output).toMatch(/a\.spec\.ts:5:\d+ › passes/);
  expect(output).toContain(EXPLOSION);
}

test.each([
  ["module", "22.23.3"],
  ["module", NODE],
  ["commonjs", NODE],
  ["commonjs", null],
])("a %s test on Node %s uses blocks, and reports its own lines", async (type, version) => {
  expectOwnLines(await runTests(app(type, documented("Playwright", "test-runners")), { version }));
});

test("so does a module on the oldest Node, with the variables set in the shell", async () => {
  const project = app("module");
  const variables = {
    PW_TEST_SOURCE_TRANSFORM: "state.macro/babel",
    PW_TEST_SOURCE_TRANSFORM_SCOPE: project.dir,
  };
  expectOwnLines(await runTests(project, { version: null, variables }));
});

describe.each([null, NODE, "26.10.0"])("on Node %s", (version) => {
  test.each(["module", "commonjs"])("a %s test runs with documented settings", async (type) => {
    const project = app(type, documented("With documented settings only", "test-runners"));
    expect(await runTests(project, { version })).toMatch(/size 0[^]*1 failed[^]*1 passed/);
  });
});

test("without a recipe, the error gives one", async () => {
  const output = await runTests(app("module"));
  expect(output).toMatch(/without being expanded[^]*Playwright.*PW_TEST_SOURCE_TRANSFORM/);
});
