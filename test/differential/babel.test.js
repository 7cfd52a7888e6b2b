import { checkPrograms, expandWithBabel } from "./check.cjs";

test("random blocks mean what their generator twins mean", async () => {
  const { disagreement, endings } = await checkPrograms({ count: 300, compile: expandWithBabel });
  expect(disagreement).toBeUndefined();
  // Programs that all ended one way would prove little.
  for (const runs of Object.values(endings)) expect(runs).toBeGreaterThan(90);
});

test.each([
  ["ignores a failure", /(_run\.bind\(ready\);)\s+if \(_run\.failed\) return;/g, "$1"],
  ["loses the `this` of a method", /(_v\d*)\.call\(\w+/g, "$1.call(undefined"],
  ["spreads too late", /(const _v\d* = )\[\.\.\.(\w+)\];/g, "$1$2;"],
  ["skips an update", /_v\d* = true\)/g, ")"],
])("catches an expansion that %s", async (_, pattern, replacement) => {
  const compile = (source) => expandWithBabel(source).replace(pattern, replacement);
  const { disagreement } = await checkPrograms({ count: 300, compile });
  expect(disagreement.actual).not.toEqual(disagreement.expected);
});
