// Each case has a process of its own, so that the stack is as a build finds it.
import { folderWith, node } from "../support/node.js";

const KITS = `const { defineState, defineStateT } = require("state.macro");
const { StateT } = require("state.macro/runtime");
const { stateful, $: thread } = defineState();
const P = StateT.result(), one = P.pure(1), id = (_, x) => x;
const { stateT, $ } = defineStateT(P);`;

const monadic = (body) => `stateT(() => { ${body} })().eval(0).value`;

function expandAndRun(expression) {
  const cwd = folderWith({ "input.txt": `${KITS} console.log(${expression});` });
  const script = `
    const options = { configFile: false, compact: true, plugins: ["state.macro/babel"] };
    eval(require("@babel/core").transformFileSync("input.txt", options).code);`;
  return node(["--eval", script], { cwd });
}

test.each([
  ["threaded calls", 400, (n) => `stateful(() => ${"thread(id)(".repeat(n)}1${")".repeat(n)})()`],
  ["binds", 200, (n) => monadic(`return ${"$(P.pure(".repeat(n)}1${"))".repeat(n)};`)],
  ["binds in operators", 1000, (n) => monadic(`return $(one)${" * $(one)".repeat(n)};`)],
  ["else-ifs", 1000, (n) => monadic(`${"if (!P) $(one); else ".repeat(n)} return 1;`)],
  ["binds in else-if tests", 500, (n) => monadic(`${"if (!$(one)) P; else ".repeat(n)} return 1;`)],
  ["binds in conditionals", 500, (n) => monadic(`return ${"!$(one) ? 0 : ".repeat(n)} 1;`)],
])("%s nest %i deep", (_, depth, expression) => {
  expect(expandAndRun(expression(depth))).toEqual({ status: 0, stdout: "1\n", stderr: "" });
});

test("an expansion too deep for Babel is refused with the cure", () => {
  const { status, stderr } = expandAndRun(monadic(`return ${"!$(one) ? 0 : ".repeat(1300)} 1;`));
  expect(status).toBe(1);
  expect(stderr).toMatch(/input\.txt: state\.macro: This file nests too deeply.* Move the inner/);
});

test.each([
  ["parser", `return ${"$(P.pure(".repeat(5000)}1${"))".repeat(5000)};`],
  ["scope analysis", `return $(one)${" + 1".repeat(4000)};`],
])("a file too deep for Babel's %s is refused with the cure", (_, body) => {
  const { status, stderr } = expandAndRun(monadic(body));
  expect(status).toBe(1);
  expect(stderr).toMatch(/input\.txt: state\.macro: This file nests too deeply.* Move the inner/);
});

test("near the limit of Babel's printer, a file either works or is refused with the cure", () => {
  const { stdout, stderr } = expandAndRun(monadic(`return ${"!$(one) ? 0 : ".repeat(800)} 1;`));
  expect(stdout + stderr).toMatch(/^1\n$|state\.macro: This file nests too deeply/);
});
