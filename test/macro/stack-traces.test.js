// Stack traces as Node prints them through each transform's source map.
import { transformSync } from "@babel/core";
import babelPlugin from "state.macro/babel";
import { folderWith, node } from "../support/node.js";
import { hosts } from "../swc/support.cjs";

const KITS = `import { defineState, defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
const { stateful, $: thread } = defineState();
const { stateT, $ } = defineStateT(StateT.result());
const { stateT: later, $: wait } = defineStateT(StateT.promise());
`;

const COMPILERS = {
  Babel: (input) =>
    transformSync(input, {
      configFile: false,
      sourceMaps: "inline",
      plugins: [babelPlugin],
      sourceFileName: "input.js",
    }).code,
  ...Object.fromEntries(
    hosts.map((host) => [
      host.name,
      (input) => host.transform({ input }, { sourceMaps: "inline", sourceFileName: "input.js" }),
    ]),
  ),
};

const PROGRAMS = {
  threading: `const inner = stateful(() => { throw new Error("here"); });
const middle = stateful((a, b) => thread(inner)());
const outer = stateful(function () { return thread(middle)(1, 2); });
const top = stateful(() => thread(outer)());
top({});`,
  monadic: `const inner = stateT(() => { throw new Error("here"); });
const middle = stateT((a, b) => a + $(inner()));
const outer = stateT(function () { const x = $(middle(1, 2)); return x; });
const top = stateT(() => $(outer()));
top().run(0);`,
  async: `const inner = later(async () => { await 0; throw new Error("here"); });
const middle = later(async (a, b) => a + wait(inner()));
const outer = later(async function () { const x = wait(middle(1, 2)); return x; });
const top = later(async () => 1 + wait(outer()));
await top().run(0);`,
};

describe.each(Object.entries(COMPILERS))("%s", (_, compile) => {
  test.each(Object.entries(PROGRAMS))("%s blocks show by name, at the user's line", (_, code) => {
    const cwd = folderWith({ "main.mjs": compile(KITS + code) });
    const { stderr } = node(["--enable-source-maps", "main.mjs"], { cwd });
    const frames = [...stderr.matchAll(/at (?:async )?(\S+) \(.*input\.js:(\d+):(\d+)\)/g)];
    expect(frames.slice(0, 4).map(([, name, line]) => `${name}:${line}`)).toEqual([
      "inner:6",
      "middle:7",
      "outer:8",
      "top:9",
    ]);
    expect(Number(frames[0][3])).toBe(code.indexOf("new Error") + 1);
  });
});
