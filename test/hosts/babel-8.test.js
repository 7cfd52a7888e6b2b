// Babel 8 needs Node 22, so the corpus runs there, under Node's own test runner.
import { checkout, emptyProject, installNode } from "./support/project.js";

const SUITE = `const { describe, test } = require("node:test");
const { defineBabelSuite } = require(${JSON.stringify(`${checkout}/test/support/babel-suite.cjs`)});
defineBabelSuite({ require, describe, test });`;

test("the whole corpus passes through both front doors on Babel 8", async () => {
  const project = emptyProject({ "corpus.cjs": SUITE });
  const packages = ["core", "preset-env", "preset-react", "preset-typescript"];
  const babel = packages.map((name) => `@babel/${name}@8`);
  await project.run("npm", ["install", "--no-audit", "--no-fund", ...babel]);
  const node = await installNode(22);
  const { stdout } = await project.attempt(node, ["--test-reporter=tap", "corpus.cjs"]);
  expect(stdout.match(/^ +not ok[^]*?^ +\.\.\.$/gm)).toBeNull();
  expect(stdout).toMatch(/^ok \d - Babel 8\S+ through state.macro\/babel/m);
  expect(stdout).toMatch(/^ok \d - Babel 8\S+ through babel-plugin-macros/m);
});
