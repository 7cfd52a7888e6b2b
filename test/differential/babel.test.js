import { withDepthLimit } from "../support/depth-limit.cjs";
import { checkPrograms, expandWithBabel } from "./check.cjs";

test("random blocks mean what their generator twins mean", async () => {
  const { disagreement, endings } = await checkPrograms({ count: 300, compile: expandWithBabel });
  expect(disagreement).toBeUndefined();
  // Programs that all ended one way would prove little.
  for (const runs of Object.values(endings)) expect(runs).toBeGreaterThan(90);
});

test("family.gen means the same, given the same text", async () => {
  const options = { firstSeed: 300, count: 100, spelling: "gen", compile: expandWithBabel };
  expect((await checkPrograms(options)).disagreement).toBeUndefined();
});

test.each([0, 1, 2])("deep blocks mean the same when they change over at %i", async (limit) => {
  const options = {
    firstSeed: 400 + 60 * limit,
    count: 60,
    isDeep: true,
    compile: expandWithBabel,
  };
  const { disagreement } = await withDepthLimit(limit, () => checkPrograms(options));
  expect(disagreement).toBeUndefined();
});

test.each([
  ["does not go back", /_run\.state = _start\d*;/g, ""],
  ["takes any callee for a block", /(_body\d* = )[\w.]*bodyOf\((?:_run, )?/g, "$1_run.direct("],
  ["ignores a failure", /(_run\.bind\(ready\);)\s+if \(_run\.failed\) return;/g, "$1"],
  ["loses the `this` of a method", /(_callMethod\(\w+), \w+/g, "$1, undefined"],
  ["spreads too late", /(const _v\d* = )\[\.\.\.(\w+)\];/g, "$1$2;"],
  ["skips an update", /_v\d* = true\)/g, ")"],
])("catches an expansion that %s", async (_, pattern, replacement) => {
  const compile = (source) => expandWithBabel(source).replace(pattern, replacement);
  const { disagreement } = await checkPrograms({ count: 300, compile });
  expect(disagreement.actual).not.toEqual(disagreement.expected);
});
