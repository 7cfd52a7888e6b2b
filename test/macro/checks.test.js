import { transformSync } from "@babel/core";
import plugin from "state.macro/babel";
import { runnable } from "../support/fixtures.cjs";
import { refusalsOf } from "../swc/refusal.cjs";
import { normalize, setups } from "../swc/support.cjs";

const expand = (input) =>
  transformSync(input, { configFile: false, highlightCode: false, plugins: [plugin] }).code;

test("`yield*` expands to the same code as `$`", () => {
  const [withYield, withDollar] = ["yield", "dollar"].map(
    (twin) => runnable.find(({ name }) => name === `monadic/twin-${twin}`).input,
  );
  expect(normalize(expand(withYield))).toBe(normalize(expand(withDollar)));
});

describe("a file with several errors", () => {
  const input = `import { defineStateT, mutator, missing } from "state.macro";
    const { stateT, $ } = defineStateT(P);
    $(outside);
    stateT(function* () {
      later(() => $(inCallback));
      try { yield* inTry; } catch {}
      for (;;) try { $(action); } finally { break; }
      $.set($.get() + $(late));
      yield bare;
    });
    mutator(elsewhere);
    export { stateT };`;
  const expected = [
    [1, "bad-form"],
    [3, "outside-block"],
    [5, "bind-in-callback"],
    [6, "bind-in-try"],
    [7, "bind-in-try"],
    [8, "stale-state"],
    [9, "bad-form"],
    [11, "not-inline"],
    [12, "escaped"],
  ];

  test("shows them all under Babel", () => {
    let report = "";
    try {
      expand(input);
    } catch (error) {
      report = error.message;
    }
    const found = [...report.matchAll(/state\.macro\(([\w-]+)\)[^]*?^> +(\d+) \|/gm)];
    expect(found.map(([, code, line]) => [Number(line), code])).toEqual(expected);
  });

  test.each(setups)("shows them all under $name", ({ transform }) => {
    const found = refusalsOf(() => transform({ input }));
    expect(found.map(({ line, message }) => [line, /\((.*?)\)/.exec(message)[1]])).toEqual(
      expected,
    );
  });
});
