// SWC's routes are in test/swc/differential.test.js.
import { transformSync } from "@babel/core";
import macro from "state.macro/babel";
import { runnable } from "../support/fixtures.cjs";
import { checkPrograms } from "./check.cjs";
import { routes } from "./routes.cjs";
import refuseSharedNodes from "./shared-nodes.cjs";

const { babel, expander } = routes;

// Babel's route prints the warnings that random code earns.
beforeAll(() => jest.spyOn(console, "warn").mockImplementation(() => {}));

test("random blocks mean what their generator twins mean", async () => {
  const { disagreement, endings } = await checkPrograms({ count: 200, route: babel });
  expect(disagreement).toBeUndefined();
  // Programs that all ended one way would prove little.
  for (const runs of Object.values(endings)) expect(runs).toBeGreaterThan(100);
});

test.each([
  ["babel-commonjs", 1000, 50],
  ["babel-es5", 1100, 10],
  ["expander", 1200, 60],
  ["expander-layouts", 1300, 50],
])("they mean the same through %s", async (name, firstSeed, count) => {
  const { disagreement, excused } = await checkPrograms({ firstSeed, count, route: routes[name] });
  expect(disagreement).toBeUndefined();
  expect(excused).toBeLessThan(name === "babel-es5" ? count * 0.75 : 1);
});

test("family.gen means the same, given the same text", async () => {
  const options = { firstSeed: 300, count: 60, spelling: "gen", route: babel };
  expect((await checkPrograms(options)).disagreement).toBeUndefined();
});

test("deep blocks mean the same, wherever they change over", async () => {
  const options = { firstSeed: 400, count: 60, isDeep: true, route: babel };
  expect((await checkPrograms(options)).disagreement).toBeUndefined();
});

describe("no node stands in two places", () => {
  const expand = ({ input, filename, isScript, isTypeScript, hasJsx }, ...plugins) =>
    transformSync(input, {
      configFile: false,
      babelrc: false,
      code: false,
      filename,
      sourceType: isScript ? "script" : "module",
      parserOpts: {
        plugins: ["decorators", isTypeScript && "typescript", hasJsx && "jsx"].filter(Boolean),
      },
      plugins: [...plugins, refuseSharedNodes],
    });

  // The routes through Babel check each random program.
  test.each(runnable)("in $name", (fixture) => {
    expect(() => expand(fixture, macro)).not.toThrow();
  });

  test("and one that did would be found", () => {
    const repeat = () => ({ pre: ({ ast }) => void ast.program.body.push(ast.program.body[0]) });
    expect(() => expand({ input: "f();" }, repeat)).toThrow("two places");
  });
});

describe("the comparison catches an expansion that", () => {
  const [CHAINS, CALLBACKS, EDITS] = ["chains", "callbacks", "edits"].map((focus) => ({ focus }));
  const expansions = new Map();

  async function caught(compile, style) {
    const options = { count: 400, route: { compile }, helpers: "imported", spelling: "dollar" };
    const { disagreement } = await checkPrograms({ ...options, ...style });
    expect(disagreement.actual).not.toEqual(disagreement.expected);
    expect(disagreement.actual[0]).not.toMatch("does not build");
    return disagreement.actual;
  }

  test.each([
    ["does not roll back", /_run\.state = _start\d*;/g, "", CHAINS],
    [
      "takes any callee for a block",
      /(_body\d* = )[\w.]*bodyOf\((?:_run, )?/g,
      "$1_run.direct(",
      CHAINS,
    ],
    ["tells `onExit` nothing", /_run\.exitOf\(/g, "void (", CHAINS],
    ["loses a late operand's `this`", /(_operandCall\(_run, "\w+", \w+), \w+/g, "$1, null", CHAINS],
    ["ignores a failure", /(_run\.bind\(ready\);)\s+if \(_run\.failed\) return;/g, "$1", {}],
    ["loses the `this` of a method", /(_callMethod\(\w+), \w+/g, "$1, undefined", {}],
    ["spreads too late", /(const _v\d* = )\[\.\.\.(\w+)\];/g, "$1$2;", {}],
    ["skips an update", /_v\d* = true\)/g, ")", { focus: undefined }],
    ["searches from the wrong end", /"findLast(Index)?"/g, '"find$1"', CALLBACKS],
    ["reduces from the wrong end", /"reduceRight"/g, '"reduce"', CALLBACKS],
    [
      "awaits a callback's value",
      /return \[(later\(.*)\];/g,
      "return [await $1];",
      { ...CALLBACKS, isAsync: true },
    ],
    ["gives the old value of `++x` in an edit", /"(\+\+|--)x"/g, '"x$1"', EDITS],
    ["turns a logical edit round", /_editRead\(/g, "!_editRead(", EDITS],
    [
      "forgets a failure in `finally`",
      /(finally \{\s+)_run\.takeUp\(\w+\);/g,
      "$1",
      { focus: "finally" },
    ],
    [
      "does not await what a generator returns",
      /return await /g,
      "return ",
      { focus: "finally", isAsync: true, spelling: "yield" },
    ],
    [
      "gives a template new strings",
      /\b(_template\d*),/g,
      "Object.assign([], $1, { raw: $1.raw }),",
      { focus: "templates", isDeep: true },
    ],
  ])("%s", (_, pattern, replacement, style) =>
    caught((source) => {
      if (!expansions.has(source)) expansions.set(source, babel.compile(source).code);
      return { code: expansions.get(source).replace(pattern, replacement) };
    }, style),
  );

  test("has its lines in the wrong place", async () => {
    const [first] = await caught((source) => expander.compile(`\n${source}`));
    expect(first).toMatch("is reported on line");
  });
});
