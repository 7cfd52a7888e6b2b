// `register` against tsc itself: the same project must print the same.
import { hostProject } from "./support/project.js";
import { FORGOTTEN, rawDependency, WARNING } from "./support/samples.js";

const FIELDS = `class Base { size = 2; }
class Box extends Base { size!: number; double = this.unit * 2; constructor(readonly unit: number) { super(); } }
console.log(new Box(3));`;

const DECORATED = `import { Service } from "./service.js"; import { Shape } from "./shape.js";
Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => console.log(key, value) });
const note = (...args: unknown[]) => console.log(args.length);
@note class App { constructor(@note service: Service, shape: Shape, id: string) {} }`;

const PROJECTS = {
  "class fields below ES2022": [{ target: "es2020" }, { "main.ts": FIELDS }],
  "class fields from ES2022": [{ target: "es2022" }, { "main.ts": FIELDS }],
  "an unused import": [
    {},
    {
      "main.ts": 'import { a } from "./a.js"; console.log(1);',
      "a.ts": "export const a = console.log(0);",
    },
  ],
  verbatimModuleSyntax: [
    { verbatimModuleSyntax: true },
    {
      "main.ts": 'import { a } from "./a.js"; console.log(1);',
      "a.ts": "export const a = console.log(0);",
    },
  ],
  "the older decorators, with metadata": [
    { experimentalDecorators: true, emitDecoratorMetadata: true },
    {
      "main.ts": DECORATED,
      "service.ts": "export class Service {}",
      "shape.ts": "export interface Shape {}",
    },
  ],
  "merged namespaces, and a type that is passed on": [
    {},
    {
      "main.ts": `import * as all from "./all.js";
namespace N { export let n = 1; } namespace N { export const more = () => ++n; }
console.log(N.more(), N.n, Object.keys(all));`,
      "all.ts": 'export { Shape, one } from "./shape.js";',
      "shape.ts": "export interface Shape {} export const one = 1;",
    },
  ],
  JSX: [
    { jsx: "react", jsxFactory: "h" },
    { "main.ts": 'import "./view.js";', "view.tsx": 'const h = console.log; <b id="a">text</b>;' },
  ],
};

const run = (project, entry = "main.ts") =>
  project.run("node", ["--import", "state.macro/register", entry]);

test.each(Object.entries(PROJECTS))("%s", async (_, [options, files]) => {
  const compilerOptions = {
    module: "nodenext",
    target: "es2022",
    types: [],
    outDir: "out",
    ...options,
  };
  // As in Vite's templates, the settings are behind a reference.
  const project = hostProject({
    ...files,
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { compilerOptions },
  });
  const { stdout } = await run(project);
  await project.attempt("node", [project.binOf("typescript", "tsc"), "-p", "tsconfig.app.json"]);
  expect(stdout).toBe((await project.run("node", ["out/main.js"])).stdout);
  expect(stdout).not.toBe("");
});

test("`paths`, `#imports`, a script with no extension and an unexpanded dependency load", async () => {
  const project = hostProject({
    ...rawDependency,
    "package.json": { type: "module", imports: { "#lib/*": "./lib/*.js" } },
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./lib/*"] } } },
    "main.ts": `import { a } from "@/a"; import { b } from "#lib/b"; import { c } from "./lib/c";
import { size } from "raw"; console.log(a, b, c, size([a]));`,
    "lib/a.ts": "export const a: number = 1;",
    "lib/b.ts": "export const b: number = 2;",
    "lib/c.js": "export const c = 3;",
  });
  expect((await run(project)).stdout).toBe("1 2 3 1\n");
});

test("what a required ES module imports is expanded", async () => {
  const project = hostProject({
    "main.cjs": 'console.log(require("./middle.mjs").size([1]));',
    "middle.mjs": 'export * from "./size.mjs";',
    "size.mjs": rawDependency["node_modules/raw/index.js"],
  });
  expect((await run(project, "main.cjs")).stdout).toBe("1\n");
});

test("a warning is printed, and the program runs", async () => {
  expect((await run(hostProject({ "main.ts": FORGOTTEN }))).stderr).toMatch(WARNING);
});

test("a broken tsconfig.json is named", async () => {
  const project = hostProject({ "main.ts": "", "tsconfig.json": { extends: "./gone.json" } });
  await expect(run(project)).rejects.toThrow(/Cannot read .*tsconfig\.json: .*gone\.json/);
});

test("a syntax error in tsconfig.json is named, with a backslash in its path as on Windows", async () => {
  const project = hostProject({
    "main.cjs": String.raw`require("./a\\b/c.cts");`,
    "a\\b/c.cts": "",
    "a\\b/tsconfig.json": '{ "files": [] "include": [] }',
  });
  await expect(run(project, "main.cjs")).rejects.toThrow(/Cannot read .*\.json: ',' expected/);
});

test("required TypeScript that is written for CommonJS, or needs tsc's rules, still runs", async () => {
  const project = hostProject({
    "package.json": {},
    "main.cjs": 'console.log(["./a", "./b", "./c", "./d"].map((name) => require(name).value));',
    "a.ts": "export const value = __dirname.length > 0;",
    "b.ts": 'import data from "./data.json"; export const value = data;',
    "data.json": "2",
    "c.ts": 'export { value } from "./plain";',
    "plain.js": "exports.value = 3;",
    "d.ts": 'export { value } from "old/part";',
    "node_modules/old/part.js": "exports.value = 4;",
  });
  expect((await run(project, "main.cjs")).stdout).toBe("[ true, 2, 3, 4 ]\n");
});
