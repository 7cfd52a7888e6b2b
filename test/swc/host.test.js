// What belongs to SWC rather than to the macro: options, versions, limits, lowering and positions.
import { SourceMap } from "node:module";
import { resultOf } from "../support/run.cjs";
import { refusalOf } from "./refusal.cjs";
import { hosts, setups } from "./support.cjs";

const KITS = `import { defineState, defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
const { stateful, withState, $: thread } = defineState();
const P = StateT.result(), { stateT, $ } = defineStateT(P);
`;
const commonJs = { module: { type: "commonjs" } };
const typeScript = (input) => ({ input, isTypeScript: true });

describe.each(hosts)("$name", (host) => {
  const messageOf = (input, options) => refusalOf(() => host.transform({ input }, options)).message;

  test.each([
    [{ fast: true }, "has no option `fast`"],
    ["fast", 'must be an object, not `"fast"`'],
  ])("refuses the options %j", (options, text) => {
    expect(messageOf("let plain;", { plugin: [host.entry, options] })).toContain(text);
  });

  test("names the right entry when given the other host's", () => {
    const other = hosts.find((it) => it !== host);
    const input = `${KITS} stateful(function () { switch (thread.state) {} });`;
    expect(messageOf(input, { plugin: [other.entry, {}] })).toContain(`use "${host.entry}"`);
  });

  test("leaves alone a file without the import, even one past the limit of nesting", () => {
    const input = `// state.macro\nconst $ = "state.macro/runtime"; $(${"a + ".repeat(1500)} 1);`;
    expect(host.transform({ input })).toBe(host.transform({ input }, { plugin: null }));
  });

  test("works with comments switched off", async () => {
    const input = `${KITS} /* gone */ export const result = stateT(() => 1)().eval(0).value;`;
    const jsc = { minify: { format: { comments: false } } };
    expect(await resultOf(host.transform({ input }, { ...commonJs, minify: true, jsc }))).toBe(1);
  });

  describe.each([
    ["operators", 900, (n) => `return $(one)${" + 1".repeat(n)} - ${n};`],
    ["binds in operators", 900, (n) => `return $(one)${" * $(one)".repeat(n)};`],
    ["else-ifs", 450, (n) => `$(one); ${"if (!P) P; else ".repeat(n)} return 1;`],
    ["binds in else-ifs", 200, (n) => `${"if (!$(one)) P; else ".repeat(n)} return 1;`],
    ["binds in conditionals", 200, (n) => `return ${"!$(one) ? 0 : ".repeat(n)} 1;`],
    ["method calls", 400, (n) => `return $(one)${".valueOf()".repeat(n)};`],
    ["optional calls", 200, (n) => `return one.a ?? $(one)${"?.valueOf($(one))".repeat(n)};`],
    ["binds", 100, (n) => `return ${"$(P.pure(".repeat(n)}1${"))".repeat(n)};`],
    ["braces", 200, (n) => `${"{".repeat(n)} return $(one); ${"}".repeat(n)}`],
    ["arrows", 900, (n) => `${"() => ".repeat(n)} 0; return $(one);`],
    [
      "labels",
      900,
      (n) => `${Array.from({ length: n }, (_, i) => `l${i}:`).join("")} return $(one);`,
    ],
    ["blocks", 100, (n) => `return ${"$(stateT(() => ".repeat(n)}1${")())".repeat(n)};`],
  ])("nested %s", (_, allowed, body) => {
    const fileOf = (depth) =>
      `${KITS} const one = P.pure(1);
      export const result = stateT(() => { ${body(depth)} })().eval(0).value;`;

    test(`expand to a depth of ${allowed}`, async () => {
      expect(await resultOf(host.transform({ input: fileOf(allowed) }, commonJs))).toBe(1);
    });

    test("are refused with the limit when deeper", () => {
      expect(messageOf(fileOf(allowed * 3))).toMatch(/nests too deeply.* 256 .* 1000 /);
    });
  });
});

describe.each(setups)("$name", ({ transform }) => {
  const run = (code) => resultOf(transform(typeScript(KITS + code), commonJs));

  test("a `using` at the top of the file changes neither kits nor blocks", async () => {
    const code = `using nothing = null;
      const { stateful: late, $: marker } = defineState();
      withState(1);
      function first() { return thread.state; }
      withState(2);
      function second() { return thread.state; }
      const third = late(() => marker.state);
      const all = [first(), second(), third(3)];
      export { all as result };`;
    expect(await run(code)).toEqual([1, 2, 3]);
  });

  test("a function above `withState` stays outside its block, though `using` moves it", () => {
    const code = "using nothing = null;\nfunction early() { return thread.state; }\nwithState(1);";
    const { message, line } = refusalOf(() => transform(typeScript(KITS + code)));
    expect([message.split(":")[0], line]).toEqual(["state.macro(outside-block)", 6]);
  });

  test("a `using` does not hide the user's own `catch`", () => {
    const code = "stateT(() => { try { using nothing = null; $(a); } catch {} });";
    const { message } = refusalOf(() => transform(typeScript(KITS + code)));
    expect(message).toMatch(/^state\.macro\(bind-in-try\)/);
  });

  test("a directive stays first, in a script and in a block", () => {
    const input = `"use client"; const { defineStateT } = require("state.macro");
      const { stateT, $ } = defineStateT(P);
      stateT(function () { "use strict"; const [a = $(b)] = c; });`;
    const code = transform({ input, isScript: true });
    expect(code).toMatch(/^"use client";\nconst \{ block: /);
    expect(code).toMatch(/\{\s+"use strict";\s+try \{/);
  });

  test("an unused block is marked as pure, so that a minifier can drop it", () => {
    const code = transform({ input: `${KITS} const a = stateT(() => 1), b = stateT(() => 2)();` });
    expect(code.match(/= \/\*#__PURE__\*\/ _block\(/g)).toHaveLength(2);
  });
});

test.each(hosts)("$name: source maps lead back to the user's line", (host) => {
  const input = `${KITS}const f = stateful((x) =>\n thread(add)(x));
    const g = stateT(() => {\n const y = 1 +\n $(word);\n return y; });`;
  const { code, map } = host.compile({ input }, { sourceMaps: true });
  const lineOf = (text) => {
    const lines = code.slice(0, code.indexOf(text)).split("\n");
    const entry = new SourceMap(JSON.parse(map)).findEntry(lines.length - 1, lines.at(-1).length);
    return entry.originalLine + 1;
  };
  expect(["add(", "_block(", "_run.bind(", "return y"].map(lineOf)).toEqual([6, 7, 9, 10]);
});
