// The command line on what tsc really writes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith, node, root } from "../support/node.js";

const CLI = `${root}/dist/esm/macro/hosts/cli.js`;
const QUIET = { status: 0, stdout: "", stderr: "" };
const expand = (cwd, ...args) => node([CLI, "expand", ...args], { cwd });
const read = (...path) => fs.readFileSync(join(...path), "utf8");

/** Every file under a folder, with its text. */
function contentsOf(...path) {
  const folder = join(...path);
  const names = fs.readdirSync(folder, { recursive: true });
  const files = names.filter((name) => fs.statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, read(folder, name)]));
}

const BANK = `import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

interface Bill { price: number }
export const Bank = StateT.result<number, string>();
const { stateT, $ } = defineStateT(Bank);

export const pay = stateT(({ price }: Bill) => {
  if (price > $.get()) return $(Bank.fail("too dear"));
  $.set($.get() - price);
  return price;
});
export const dinner = stateT(() => $(pay({ price: 30 })) + $(pay({ price: 20 })));
export const audit = stateT(() => {
  throw new Error(String($(dinner())));
});
`;
const MAIN = `import { audit, dinner } from "./shop/bank.js";
console.log(JSON.stringify(dinner().run(60)));
audit().run(60);
`;

function compiled({ type = "module", compiler = "typescript-7", options, bank = BANK } = {}) {
  const compilerOptions = { module: "nodenext", target: "es2022", noCheck: true, types: [] };
  Object.assign(compilerOptions, { rootDir: "src", outDir: "dist", sourceMap: true }, options);
  const cwd = folderWith({
    "package.json": JSON.stringify({ type }),
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/shop/bank.ts": bank,
    "src/main.ts": MAIN,
  });
  expect(node([`node_modules/${compiler}/bin/tsc`], { cwd })).toEqual(QUIET);
  return cwd;
}

function expectToRun(cwd, folder) {
  const { stdout, stderr } = node(["--enable-source-maps", `${folder}/main.js`], { cwd });
  expect(JSON.parse(stdout)).toEqual({ ok: true, value: [10, 50] });
  expect(stderr).toContain(`${join(cwd, "src/shop/bank.ts")}:15:9`);
  expect(stderr).toContain(`${join(cwd, "src/main.ts")}:3:9`);
}

test.each([
  ["ESM", {}],
  ["CommonJS from TypeScript 5.9", { type: "commonjs", compiler: "typescript" }],
  [
    "CommonJS with inline maps, CRLF and a byte-order mark",
    {
      type: "commonjs",
      options: { sourceMap: false, inlineSourceMap: true, newLine: "crlf", emitBOM: true },
    },
  ],
])("%s runs from another folder and in place, with stacks that show the source", (_, settings) => {
  const cwd = compiled(settings);
  const before = contentsOf(cwd, "dist");
  expect(expand(cwd, "dist", "--out-dir", "out/deeper")).toEqual(QUIET);
  expect(contentsOf(cwd, "dist")).toEqual(before);
  expectToRun(cwd, "out/deeper");

  expect(expand(cwd, "dist", "--write")).toEqual(QUIET);
  expectToRun(cwd, "dist");
  const after = contentsOf(cwd, "dist");
  expect(Object.keys(after)).toEqual(Object.keys(before));
  expect(after["main.js"]).toBe(before["main.js"]);

  expand(cwd, "dist", "--write");
  expect(contentsOf(cwd, "dist")).toEqual(after);
});

test("scripts that tsc wrote beside their sources are expanded, and the sources are kept", () => {
  const cwd = compiled({ options: { outDir: undefined } });
  expect(expand(cwd, "src", "--write")).toEqual(QUIET);
  expect(read(cwd, "src/shop/bank.ts")).toBe(BANK);
  expectToRun(cwd, "src");
});

test("errors and warnings name the line of the TypeScript source", () => {
  const forgotten = `${BANK}stateT(() => { Bank.fail("no"); });\n`;
  expect(expand(compiled({ bank: forgotten }), "dist", "--write")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^src.shop.bank\.ts:17:16: warning: .*unbound-action/),
  });
  expect(expand(compiled({ bank: `${BANK}$.get();\n` }), "dist", "--write")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^src.shop.bank\.ts:17:1: [^]*> 17 \| \$\.get/),
  });
});

const printing = (n) =>
  `import { withState, $ } from "state.macro";\nconsole.log(withState(${n}, () => $.state));\n`;
const MISTAKE = 'import { $ } from "state.macro";\n$.state;\n';

test.each([
  ["two mistakes", { "in/x.js": MISTAKE, "in/y.js": MISTAKE }, /x\.js:2:1[^]*y\.js:2:1/],
  ["a damaged map", { "in/x.js": printing(2), "in/x.js.map": "{" }, /x\.js\.map: .*not a valid/],
  ["Latin-1", { "in/x.js": Buffer.from(`${printing(2)}// é`, "latin1") }, /not valid UTF-8/],
])("%s: nothing is written, in place or elsewhere", (_, files, message) => {
  const cwd = folderWith({ "in/a.js": printing(1), "out/a.js": "earlier", ...files });
  const before = [contentsOf(cwd, "in"), contentsOf(cwd, "out")];
  for (const flag of ["--write", "--out-dir=out"]) {
    const stderr = expect.stringMatching(message);
    expect(expand(cwd, "in", flag)).toEqual({ status: 1, stdout: "", stderr });
  }
  expect([contentsOf(cwd, "in"), contentsOf(cwd, "out")]).toEqual(before);
});

test("a file that cannot be written leaves the others as they were", () => {
  const files = { "in/a.js": printing(1), "in/new/b.js": "", "in/z/c.js": "" };
  const cwd = folderWith({ ...files, "out/a.js": "earlier", "out/z": "in the way" });
  const { status, stderr } = expand(cwd, "in", "-d", "out");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Cannot write out.z.c\.js: a file/)]);
  expect(fs.readdirSync(join(cwd, "out"))).toEqual(["a.js", "z"]);
  expect(read(cwd, "out/a.js")).toBe("earlier");
});

test("TypeScript is expanded into another folder, but never in place", () => {
  const cwd = folderWith({ "src/a.ts": printing("1 as number") });
  expect(expand(cwd, "src", "--write").stderr).toMatch(/a\.ts is source code/);
  expect(expand(cwd, "src/a.ts", "-d", "out")).toEqual(QUIET);
  expect(read(cwd, "out/a.ts")).toMatch(/^(?![^]*withState)[^]*1 as number/);
});

test("a missing folder is an error", () => {
  const { status, stderr } = expand(folderWith({}), "dist", "--write");
  expect([status, stderr]).toEqual([1, expect.stringContaining("dist: there is no such")]);
});

test("other files are copied, modes are kept, and packages and the output are passed over", () => {
  const kept = { "data.bin": "\0\r\n", "a.d.ts": MISTAKE, "plain.js": "1;\r\n", "game.map": "##" };
  const cwd = folderWith({ ...kept, "bin.js": printing(1), "lib/node_modules/x.js": MISTAKE });
  fs.chmodSync(join(cwd, "bin.js"), 0o755);
  fs.symlinkSync("..", join(cwd, "lib/loop"), "junction");
  for (let run = 0; run < 2; run++) expect(expand(cwd, ".", "-d", "out")).toEqual(QUIET);
  expect(contentsOf(cwd, "out")).toEqual({ ...kept, "bin.js": expect.any(String) });
  expect(fs.statSync(join(cwd, "out/bin.js")).mode).toBe(fs.statSync(join(cwd, "bin.js")).mode);
});

describe("--watch", () => {
  let watcher;
  afterEach(() => (watcher.kill(), once(watcher, "close")));

  function start(...args) {
    const cwd = folderWith({});
    watcher = spawn(process.execPath, [CLI, "expand", "in", "--watch", ...args], { cwd });
    let output = "";
    for (const stream of [watcher.stdout, watcher.stderr]) stream.on("data", (s) => (output += s));
    async function after(change, message) {
      output = "";
      change();
      while (!output.includes(message)) await sleep(20);
    }
    const saving = (text) => () => {
      fs.mkdirSync(join(cwd, "in"), { recursive: true });
      fs.writeFileSync(join(cwd, "in/a.mjs"), text);
    };
    return { cwd, after, saving, run: (file) => node([file], { cwd }).stdout };
  }

  test("follows edits, an error, its repair and a deletion", async () => {
    const { cwd, after, saving, run } = start("-d", "out");
    await after(saving(printing(1)), "Updated 1 file.");
    await after(saving(MISTAKE), "Nothing was written.");
    expect(run("out/a.mjs")).toBe("1\n");
    await after(saving(printing(2)), "Updated 1 file.");
    expect(run("out/a.mjs")).toBe("2\n");
    await after(() => fs.rmSync(join(cwd, "in/a.mjs")), "Updated 1 file.");
    expect(contentsOf(cwd, "out")).toEqual({});
  }, 60_000);

  test("in place, waits for the folder and outlives its removal", async () => {
    const { cwd, after, saving, run } = start("--write");
    await after(() => {}, "does not exist yet");
    for (const n of [1, 2]) {
      await after(saving(printing(n)), "Updated 1 file.");
      expect(run("in/a.mjs")).toBe(`${n}\n`);
      fs.rmSync(join(cwd, "in"), { recursive: true });
    }
  }, 60_000);
});
