// Stack traces as Node prints them through each transform's source map.
import { transformSync } from "@babel/core";
import babelPlugin from "state.macro/babel";
import { expandSource } from "../expander/support.cjs";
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
  "the expander"(input) {
    const { code, map } = expandSource(input, "input.js", { warn() {} });
    const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
    return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
  },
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

/** Each run throws on the line that has its name in a comment, in code that is written out twice. */
const COPIES = `const { stateT: deep, $: descend } = defineStateT(StateT.result(), { deep: true });
const block = stateT(() => null), plain = () => block(), slow = later(async () => null);
const [unproven, unprovenSlow] = [block, slow];
const chain = stateT((head) => $(head()
  .map((x) => x.absent) // compiled, fallback
  .orElse(block())));
const cancellable = later(async () => wait(unprovenSlow()
  .map((x) => x.absent))); // signal
const count = deep((n) => {
  if (n > 0) return descend(count(n - 1));
  return null.absent; // shallow, twin
});
const looping = deep((n) => n > 0 ? descend(looping(n - 1)) : [null].map((x) =>
  descend(block()) + x.absent)); // callback
const runs = {
  compiled: () => chain(unproven).run(0),
  fallback: () => chain(plain).run(0),
  signal: () => cancellable().run(0, { signal: new AbortController().signal }),
  shallow: () => count(1).run(0),
  twin: () => count(1000).run(0),
  callback: () => looping(1000).run(0),
};
for (const [name, run] of Object.entries(runs)) {
  try { await run(); } catch ({ stack }) { console.log(name, stack.split("\\n")[1]); }
}`;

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

  test("a copy of the user's code has the user's lines", () => {
    const cwd = folderWith({ "main.mjs": compile(KITS + COPIES) });
    const { stdout } = node(["--enable-source-maps", "main.mjs"], { cwd });
    const lines = (KITS + COPIES).split("\n");
    const found = [...stdout.matchAll(/^(\w+) .*input\.js:(\d+)/gm)];
    expect(found).toHaveLength(6);
    for (const [, name, line] of found) expect(lines[line - 1]).toMatch(RegExp(`// .*${name}`));
    expect(stdout).not.toMatch(/at _/);
  });
});
