import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "@babel/core";
import plugin from "state.macro/babel";
import { randomSource } from "../differential/check.cjs";
import { runnable } from "../support/fixtures.cjs";
import { root, setups } from "../swc/support.cjs";
import { expected, input } from "./mistakes.cjs";

const warningsIn = (text) =>
  [...text.matchAll(/:(\d+):\d+: warning: state\.macro\(([\w-]+)\)/g)].map(([, line, code]) => [
    Number(line),
    code,
  ]);

function printedByBabel(source, filename = "input.js") {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  try {
    const parserOpts = { plugins: /x$/.test(filename) ? ["typescript", "jsx"] : ["typescript"] };
    const options = { filename, configFile: false, highlightCode: false, code: false, parserOpts };
    transformSync(source, { ...options, sourceType: "unambiguous", plugins: [plugin] });
    return warn.mock.calls.join("\n");
  } finally {
    warn.mockRestore();
  }
}

test("Babel prints each warning, with its line", () => {
  const printed = printedByBabel(input);
  expect(warningsIn(printed)).toEqual(expected);
  expect(printed).toMatch(/^> +\d+ \| +if \(!admin\) Bank\.fail\("forbidden"\);/m);
});

test.each([
  ["$.set(before + 1)", 1],
  ["$.set(before + $.get())", 0],
  ["$.set([before, $.set($.get())])", 1],
])("only a read of its own makes %s fresh", (write, count) => {
  const printed = printedByBabel(`import { defineStateT } from "state.macro";
    const { stateT, $ } = defineStateT(P);
    const pay = stateT(() => $.set($.get() - 1));
    stateT(() => { const before = $.get(); $(pay()); ${write}; });`);
  expect(warningsIn(printed)).toEqual(Array(count).fill([4, "stale-write"]));
});

// The plugin writes to the process's own standard error.
test.each(setups.map(({ name }, index) => [name, index]))("%s prints the same", (_, index) => {
  const script = `require("./test/swc/support.cjs").setups[${index}].transform(require("./test/macro/mistakes.cjs"))`;
  const { stderr, status } = spawnSync(process.execPath, ["-e", script], {
    cwd: root,
    encoding: "utf8",
  });
  expect([status, warningsIn(stderr)]).toEqual([0, expected]);
  expect(stderr).toMatch(/^> \d+ \| +if \(!admin\) Bank\.fail\("forbidden"\);/m);
});

test("the fixtures and the examples give none", () => {
  const files = readdirSync(join(root, "examples"), { recursive: true })
    .filter((path) => /\.tsx?$/.test(path) && !/node_modules|\.next/.test(path))
    .map((path) => join("examples", path));
  const sources = files.map((filename) => ({
    filename,
    input: readFileSync(join(root, filename), "utf8"),
  }));
  expect(sources.length).toBeGreaterThan(20);
  for (const file of [...runnable, ...sources]) {
    expect(printedByBabel(file.input, file.filename)).toBe("");
  }
});

test("random programs give none, but for the parts of a state that they do change in place", () => {
  for (let seed = 0; seed < 100; seed++) {
    const warnings = warningsIn(printedByBabel(randomSource(seed)));
    expect(warnings.filter(([, code]) => code !== "changed-in-place")).toEqual([]);
  }
});
