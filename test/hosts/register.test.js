import { emptyProject, hostProject, installNode, tarball } from "./support/project.js";
import {
  DEEP_SUM,
  EXPLOSION,
  IMPORTS,
  library,
  MISTAKE,
  RESULTS,
  results,
} from "./support/samples.js";

const MODULE = { "package.json": { type: "module" } };
const COMMONJS = { "package.json": { type: "commonjs" } };
const UNTYPED = { "package.json": {} };
const MAIN = `${IMPORTS}console.log(JSON.stringify(${RESULTS}));\nexplode([]);`;

describe.each(["that runs the tests", "22.23.3", "24.21.0", "26.10.0"])(
  "the Node %s",
  (version) => {
    let node;
    beforeAll(async () => (node = /^\d/.test(version) ? await installNode(version) : "node"));

    const attempt = (entry, files) =>
      hostProject(files).attempt(node, ["--import", "state.macro/register", entry]);

    /** The output of a run that must end well, and warn of nothing. */
    async function run(entry, files) {
      const { code, stdout, stderr } = await attempt(entry, files);
      expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
      return stdout.trim();
    }

    test.each([
      ["ESM", MODULE],
      ["CommonJS", COMMONJS],
      ["a package with no type", UNTYPED],
    ])(
      "runs the macro in %s, and a stack shows the user's line and column",
      async (_, manifest) => {
        const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
        const { stdout, stderr } = await attempt("a #1 é/main.ts", {
          ...manifest,
          "a #1 é/main.ts": windows(`#!/usr/bin/env node\n${MAIN}`),
          "a #1 é/stack.ts": windows(library["src/stack.ts"]),
          "a #1 é/counter.ts": library["src/counter.ts"],
        });
        expect(stderr).toContain(EXPLOSION);
        expect(stderr).toContain("main.ts:5:");
        expect(JSON.parse(stdout)).toEqual(results);
      },
    );

    test.each([
      ["ESM", MODULE],
      ["CommonJS", COMMONJS],
    ])("finds sources by any specifier in %s", async (_, manifest) => {
      const output = await run("main.ts", {
        ...manifest,
        "main.ts": `import { a } from "./a.ts"; import { b } from "./b.js"; import { c } from "./c.mjs";
import { d } from "./d.cjs"; import { e } from "./e"; import { f } from "./f.js";
console.log(a, b, c, d, e, f);`,
        "a.ts": "export const a: number = 1;",
        "b.ts": "export const b: number = 2;",
        "c.mts": "export const c: number = 3;",
        "d.cts": "export const d: number = 4;",
        "e/index.ts": "export const e: number = 5;",
        "f.js": manifest === MODULE ? "export const f = 6;" : "exports.f = 6;",
        "f.ts": "export const f = 0;",
      });
      expect(output).toBe("1 2 3 4 5 6");
    });

    test("runs the TypeScript that is more than types", async () => {
      const output = await run("main.ts", {
        "main.ts": `import { Shape } from "./types.js";
const enum Side { Left = 1, Right }
namespace Unit { export const name = "cm"; }
const double = (method: () => number) => function (this: unknown) { return 2 * method.call(this); };
class Square implements Shape {
  declare tag: string;
  constructor(private readonly side: Side) {}
  @double area() { return (<number>this.side) ** 2; }
}
using _ = { [Symbol.dispose]: () => console.log("closed") };
console.log(new Square(Side.Right).area(), Unit.name, Object.keys(new Square(1)));`,
        "types.ts": "export interface Shape { area(): number }",
      });
      expect(output).toBe("8 cm [ 'side' ]\nclosed");
    });

    test("CommonJS has its whole `require`, once, whether it is the entry or imported", async () => {
      const files = {
        ...UNTYPED,
        "old.ts": `import path = require("node:path");
console.log(require.main === module, __filename in require.cache, require("./package.json"));
export = path.basename(__filename);`,
        "again.cts": `export const again = require("./old.js");
export const later = () => import("./waits.ts");`,
        "waits.ts": "globalThis.waited = await Promise.resolve<number>(1);",
        "main.mts": `import name from "./old.ts"; import { again, later } from "./again.cts";
await later();
console.log(name, again, globalThis.waited);`,
      };
      expect(await run("old.ts", files)).toBe("true true {}");
      expect(await run("main.mts", files)).toBe("false true {}\nold.ts old.ts 1");
    });

    test("expands JavaScript, and code in a worker", async () => {
      const use = (n) => `console.log(withState(${n}, () => $.state));`;
      const output = await run("main.js", {
        "main.js": `import { withState, $ } from "state.macro"; import "./script.cjs";
import { Worker } from "node:worker_threads";
${use(2)} new Worker(new URL("./worker.ts", import.meta.url));`,
        "script.cjs": `const { withState, $ } = require("state.macro"); ${use(1)}`,
        "worker.ts": `import { withState, $ } from "state.macro"; ${use("3 as number")}`,
      });
      expect(output).toBe("1\n2\n3");
    });

    test.each([
      ["a misused macro", { "main.ts": MISTAKE }, /state\.macro\(outside-block\)[^]*> 3 \| export/],
      ["bad syntax", { "main.ts": "let a: = 1;" }, /main\.ts:1:8: Type expected/],
      ["a missing file", { "main.ts": 'import "./gone.js";' }, /Cannot find module '.*gone\.js'/],
      ["bytes that are not text", { "main.ts": Buffer.from([0x61, 0xe9]) }, /Save it as UTF-8/],
    ])("refuses %s", async (_, files, message) => {
      const { code, stderr } = await attempt("main.ts", files);
      expect(code).toBe(1);
      expect(stderr).toMatch(message);
      expect(stderr).not.toMatch(/at .*@babel.parser/);
    });
  },
);

test("needs nothing but the package's own dependencies", async () => {
  const project = emptyProject({ ...library, "src/main.ts": `${MAIN}\n@Object class A {}` });
  await project.run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", tarball]);
  const { stdout } = await project.attempt("node", [
    "--import",
    "state.macro/register",
    "src/main.ts",
  ]);
  expect(JSON.parse(stdout)).toEqual(results);
});

test("a fully tested file has every line covered under Node's test runner", async () => {
  const project = hostProject({
    ...MODULE,
    "counter.ts": `${library["src/counter.ts"]}\n${DEEP_SUM}`,
    "main.ts": `import { pair, sum } from "./counter.js";
console.log([sum(2), pair()].map((action) => action.eval(9).ok));`,
  });
  const node = await installNode("24.21.0");
  const register = ["--import", "state.macro/register"];
  const coverage = ["--enable-source-maps", "--test", "--experimental-test-coverage"];
  const { stdout } = await project.run(node, [...register, ...coverage, "main.ts"]);
  expect(stdout).toMatch(/counter\.ts +\| +100\.00 \|/);
});
