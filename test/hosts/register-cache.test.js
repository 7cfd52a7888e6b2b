import * as fs from "node:fs";
import { join } from "node:path";
import { hostProject, scratch } from "./support/project.js";
import { FORGOTTEN, WARNING } from "./support/samples.js";

/** Runs on both of Node's threads, and says when either loads a compiler. */
const SPY = `const Module = require("node:module"), { _compile } = Module.prototype;
Module.prototype._compile = function (text, file, ...rest) {
  if (/typescript\\.js$|@babel.parser/.test(file)) require("node:fs").writeFileSync("compiled", "");
  return _compile.call(this, text, file, ...rest);
};`;

const printing = (value) =>
  `import { withState, $ } from "state.macro";\nconsole.log(withState(${value}, () => $.state));`;

function cachedProject(files) {
  const project = hostProject({ "spy.cjs": SPY, ...files });
  const folder = project.path(`cache/state-macro-cache-${process.getuid()}`);
  const entries = () =>
    fs.readdirSync(folder).flatMap((name) => (name === "last-swept" ? [] : join(folder, name)));
  async function start(setting = project.path("cache")) {
    fs.rmSync(project.path("compiled"), { force: true });
    const args = ["-r", "./spy.cjs", "--import", "state.macro/register", "main.ts"];
    const { stdout, stderr } = await project.run("node", args, { STATE_MACRO_CACHE: setting });
    return { printed: stdout.trim(), stderr, compiled: fs.existsSync(project.path("compiled")) };
  }
  return Object.assign(project, { folder, entries, start });
}

const afresh = (printed) => ({ printed, stderr: "", compiled: true });
const fromCache = (printed) => ({ printed, stderr: "", compiled: false });

test("a second start loads no compiler, whatever the first needed one for", async () => {
  const project = cachedProject({
    "package.json": {},
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
    "main.ts": 'import "@/a"; import "./b"; import "./c.mjs"; import "./d.cjs";',
    "a.ts": printing(1),
    "b.tsx": printing(2),
    "c.mjs": printing(3),
    "d.cts": 'require("./e.mts");',
    "e.mts": printing(4),
  });
  expect(await project.start()).toEqual(afresh("1\n2\n3\n4"));
  expect(await project.start()).toEqual(fromCache("1\n2\n3\n4"));
});

const FIELDS = "class A { field?: number } console.log(Object.keys(new A()).length);";
const defining = (useDefineForClassFields) => ({ compilerOptions: { useDefineForClassFields } });
const METADATA = `import { type Id } from "./id.js";
Object.assign(Reflect, { metadata: (_: string, type: Function) => () => console.log(+(type === String)) });
class A { @((() => {}) as any) id!: Id; }`;
const decorating = { experimentalDecorators: true, emitDecoratorMetadata: true, lib: ["es5"] };

test.each([
  ["the file", { "main.ts": printing(1) }, { "main.ts": printing(0) }],
  ["a new tsconfig.json", { "main.ts": FIELDS }, { "tsconfig.json": defining(false) }],
  [
    "a configuration that is extended",
    { "main.ts": FIELDS, "tsconfig.json": { extends: "./base" }, "base.json": defining(true) },
    { "base.json": defining(false) },
  ],
  [
    "which reference lists the file",
    {
      "main.ts": FIELDS,
      "tsconfig.json": { ...defining(true), files: [], references: [{ path: "./app.json" }] },
      "app.json": { ...defining(false), exclude: ["main.ts"] },
    },
    { "app.json": defining(false) },
  ],
  [
    "the package's type",
    { "main.ts": "console.log(+(this === undefined));" },
    { "package.json": { type: "commonjs" } },
  ],
  [
    "the file that an alias finds",
    {
      "main.ts": 'import "alias";',
      "tsconfig.json": { compilerOptions: { paths: { alias: ["./first", "./second"] } } },
      "second.ts": printing(1),
    },
    { "first.ts": printing(0) },
  ],
  [
    "an alias",
    {
      "main.ts": 'import "alias";',
      "tsconfig.json": { compilerOptions: { paths: { alias: ["./a"] } } },
      "a.ts": printing(1),
      "b.ts": printing(0),
    },
    { "tsconfig.json": { compilerOptions: { paths: { alias: ["./b"] } } } },
  ],
  [
    "a type in another file, which metadata names",
    {
      "main.ts": METADATA,
      "tsconfig.json": { compilerOptions: decorating },
      "id.ts": "export type Id = string;",
    },
    { "id.ts": "export type Id = number;" },
  ],
])("a change to %s is seen, though times stay the same", async (_, files, change) => {
  const project = cachedProject(files);
  const backdate = (names) => names.forEach((name) => fs.utimesSync(project.path(name), 1, 1));
  backdate(Object.keys(files));
  await project.start();
  expect(await project.start()).toEqual(fromCache("1"));
  project.write(change);
  backdate(Object.keys(change));
  expect(await project.start()).toEqual(afresh("0"));
});

test("a change to this package is seen, though its version stays the same", async () => {
  const project = cachedProject({ "main.ts": printing(1) });
  const own = "node_modules/state.macro";
  fs.cpSync(join(scratch, "hosts", own), project.path(own), { recursive: true });
  await project.start();
  const expander = `${own}/dist/cjs/macro/expander/index.js`;
  project.edit(expander, "code += piece.text", 'code += piece.text.replace("1", "2")');
  expect(await project.start()).toEqual(afresh("2"));
});

test("a warning is shown once in every run, even one that exits at once", async () => {
  const project = cachedProject({
    "main.ts": 'import "./a.mts"; import "./b.cts"; process.exit();',
    "a.mts": FORGOTTEN,
    "b.cts": FORGOTTEN,
  });
  const first = await project.start();
  expect(first.stderr.match(new RegExp(WARNING, "g"))).toHaveLength(2);
  expect(await project.start()).toEqual({ ...first, compiled: false });
});

test("damaged entries are replaced", async () => {
  const project = cachedProject({ "main.ts": printing(1) });
  await project.start();
  const damages = [(text) => text.slice(0, 60), (text) => text.replace("console.log", "void")];
  for (const damage of damages) {
    for (const entry of project.entries()) {
      fs.writeFileSync(entry, damage(fs.readFileSync(entry, "utf8")));
    }
    expect(await project.start()).toEqual(afresh("1"));
  }
  expect(await project.start()).toEqual(fromCache("1"));
});

test("parallel first runs all work, and leave a good cache", async () => {
  const project = cachedProject({ "main.ts": printing(1) });
  const runs = await Promise.all([1, 2, 3, 4].map(() => project.start()));
  expect(runs.map(({ printed, stderr }) => printed + stderr)).toEqual(["1", "1", "1", "1"]);
  expect(await project.start()).toEqual(fromCache("1"));
});

test("the cache is private, and is not used once others can reach it", async () => {
  const project = cachedProject({ "main.ts": printing(1) });
  await project.start();
  const modes = [project.folder, ...project.entries()].map((path) => fs.statSync(path).mode & 0o77);
  expect(new Set(modes)).toEqual(new Set([0]));
  fs.chmodSync(project.folder, 0o777);
  expect(await project.start()).toEqual(afresh("1"));
});

test("a program runs where nothing can be written, or the cache is off", async () => {
  const project = cachedProject({ "main.ts": printing(1) });
  expect(await project.start(project.path("main.ts"))).toEqual(afresh("1"));
  await project.start("off");
  expect(await project.start("off")).toEqual(afresh("1"));

  // Modes do not stop root from writing, but a folder in each entry's place does.
  await project.start();
  const entries = project.entries();
  for (const entry of entries) {
    fs.rmSync(entry);
    fs.mkdirSync(entry);
  }
  expect(await project.start()).toEqual(afresh("1"));
  expect(project.entries()).toEqual(entries);
});

test("old entries are swept away", async () => {
  const project = cachedProject({ "main.ts": printing(1) });
  fs.mkdirSync(project.folder, { recursive: true, mode: 0o700 });
  const old = join(project.folder, "old");
  fs.writeFileSync(old, "");
  fs.utimesSync(old, 1, 1);
  await project.start();
  expect(project.entries()).not.toContain(old);
});
