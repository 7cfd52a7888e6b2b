import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "@babel/core";
import { buildSync, transformSync as strip } from "esbuild";
import { defineStateT } from "state.macro";
import { enableDebugging, originOf } from "state.macro/debug";
import { none, StateT } from "state.macro/runtime";
import { runnable } from "../support/fixtures.cjs";
import { folderWith, node, root } from "../support/node.js";
import { resultOf } from "../support/run.cjs";
import { expectStacks, lineBy, program } from "./marks.js";
import { stacks } from "./program.ts";

const P = StateT.result();
const App = StateT.asyncResult();
const { stateT, $ } = defineStateT(P);
const { stateT: deep, $: $deep } = defineStateT(P, { deep: true });
const { stateT: task, $: $task } = defineStateT(App);

const namesIn = ({ stack }) => Array.from(stack.matchAll(/^ +at (?:\S+\.)?(\w+) /gm), (m) => m[1]);
const failing = stateT(() => $(P.fail("no")));

describe("stacks have the user's lines and no others", () => {
  const main = `import { stacks } from "./program.ts";
    stacks().then((seen) => console.log(JSON.stringify(seen)));`;

  test("under Jest", async () => expectStacks(await stacks()));

  test.each(["module", "commonjs"])("in Node, in a package of type %s", (type) => {
    const files = { "package.json": `{"type":"${type}"}`, "program.ts": program, "main.ts": main };
    const run = node(["--import", "state.macro/register", "main.ts"], { cwd: folderWith(files) });
    expect(run.stderr).toBe("");
    const seen = JSON.parse(run.stdout);
    expectStacks(seen);
    expect(namesIn(seen.timeout).slice(0, 3)).toEqual(["slow", "waiting", "timed"]);
  });

  describe.each([false, true])("in a bundle, with minify: %s", (minify) => {
    let cwd;
    beforeAll(() => {
      const filename = join(__dirname, "program.ts");
      const options = {
        filename,
        sourceMaps: "inline",
        configFile: false,
        presets: ["@babel/preset-typescript"],
        plugins: ["macros"],
      };
      const { code } = transformSync(program, options);
      cwd = folderWith({
        "expanded.js": code,
        "main.js": main.replace("program.ts", "expanded.js"),
      });
      const output = { outfile: "out.cjs", bundle: true, sourcemap: true, minify };
      buildSync({ absWorkingDir: cwd, entryPoints: ["main.js"], ...output });
    });

    test("that runs with its source map", () => {
      expectStacks(JSON.parse(node(["--enable-source-maps", "out.cjs"], { cwd }).stdout));
    });

    test("that runs without it", () => {
      const lineOf = lineBy(readFileSync(join(cwd, "out.cjs.map"), "utf8"));
      expectStacks(JSON.parse(node(["out.cjs"], { cwd }).stdout), lineOf);
    });
  });
});

test("one copy of the package turns it on and off for the other", () => {
  const script = `import { createRequire } from "node:module";
    import * as debug from "state.macro/debug";
    import * as runtime from "state.macro/runtime";
    const require = createRequire(process.cwd() + "/");
    const copies = [[debug, runtime], [require("state.macro/debug"), require("state.macro/runtime")]];
    for (const [[{ enableDebugging }], [{ originOf }, { StateT, ref }]] of [copies, copies.toReversed()]) {
      const P = StateT.result();
      const block = P.gen(function* block() { yield* P.fail("no"); });
      const disable = enableDebugging({ freeze: true });
      const state = { count: ref(0) };
      const { stack } = originOf(block().run(state));
      disable();
      console.log(/at (\\S+)/.exec(stack)[1], /runtime/.test(stack), Object.isFrozen(state), ++state.count.value, originOf(block().run(0)));
    }`;
  const { stdout, stderr } = node(["--input-type=module", "--eval", script]);
  expect(stdout + stderr).toBe("block false true 1 undefined\n".repeat(2));
});

test("a program that does not import it has none of it in its bundle", () => {
  const contents = `export * from "state.macro/runtime"; export * from "state.macro/runtime/v1";`;
  const stdin = { contents, resolveDir: root };
  const { metafile } = buildSync({
    stdin,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  const files = Object.keys(metafile.inputs);
  expect(files.some((file) => file.endsWith("engine/run.js"))).toBe(true);
  expect(files.filter((file) => file.includes("runtime/debug/"))).toEqual([]);
});

test("it stays on until every caller has turned it off", () => {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 10;
  const [first, second] = [enableDebugging(), enableDebugging()];
  const madeWhileOn = P.fail("no");
  first();
  first();
  expect(originOf(failing().run(0))).toBeInstanceOf(Error);
  second();
  expect(originOf(failing().run(0))).toBeUndefined();
  expect(madeWhileOn.run(0)).toEqual({ ok: false, error: "no" });
  expect(Error.stackTraceLimit).toBe(10);
  Error.stackTraceLimit = limit;
});

test.each([
  [true, "expected options such as { freeze: true }, but got a boolean"],
  [{ frezee: true }, "there is no option frezee"],
  [{ freeze: "yes" }, "freeze must be true or false, but is a string"],
])("the options %j are refused", (options, message) => {
  expect(() => enableDebugging(options)).toThrow(message);
  expect(originOf(failing().run(0))).toBeUndefined();
});

describe("while it is on", () => {
  let disable;
  beforeAll(() => void (disable = enableDebugging()));
  afterAll(() => disable());

  test("only a failed run's result has an origin, which has the error as its cause", () => {
    const others = [P.pure(1).run(0), { ok: false, error: "no" }, undefined, null, "no"];
    expect(others.map(originOf)).toEqual(others.map(() => undefined));
    const result = failing().run(0);
    expect(result).toStrictEqual({ ok: false, error: "no" });
    expect(Reflect.ownKeys(result)).toEqual(["ok", "error"]);
    expect(originOf(result)).toMatchObject({ message: "no", cause: "no" });
  });

  test("none is still the one value, and has the origin of the latest run", () => {
    const Maybe = StateT.option();
    const missing = Maybe.gen(function* missing() {
      yield* Maybe.fail();
    });
    expect(missing().run(0)).toBe(none);
    expect(namesIn(originOf(none))[0]).toBe("missing");
  });

  test("runs that overlap keep their own trails", async () => {
    const pause = task(async (ms) => $task(App.sleep(ms).andThen(App.fail(ms))));
    const left = task(async () => $task(pause(5)));
    const right = task(async () => $task(pause(1)));
    const results = await Promise.all([left().run(0), right().run(0)]);
    expect(results.map((result) => namesIn(originOf(result)).slice(0, 2))).toEqual([
      ["pause", "left"],
      ["pause", "right"],
    ]);
  });

  test("a deep block is named even when it has left the call stack", () => {
    const walk = deep((n) => (n === 0 ? $deep(failing()) : 1 + $deep(walk(n - 1))));
    const origin = originOf(walk(1000).run(0));
    expect(namesIn(origin).slice(0, 100)).toEqual(["failing", ...Array(99).fill("walk")]);
    expect(origin.stack.split("\n")).toHaveLength(201);
  });

  test("combinators still nest to any depth", async () => {
    const count = (F) => (n) => (n ? F.defer(() => count(F)(n - 1)).map((m) => m + 1) : F.pure(0));
    const nested = P.gen(function* (n) {
      return n && 1 + (yield* nested(n - 1));
    });
    const through = deep((n) => n && 1 + $deep(P.traverse([n - 1], through))[0]);
    for (const make of [count(P), count(App), nested, through]) {
      expect(await make(1500).eval(0)).toEqual({ ok: true, value: 1500 });
    }
  });

  test("an exception that is thrown again names the blocks of the new run", () => {
    const shared = new Error("first line\n    at quoted (elsewhere.js:1:1)");
    const thrower = stateT(() => {
      throw shared;
    });
    const one = stateT(() => $(P.traverse([0], thrower)));
    const two = stateT(() => $(P.traverse([0], thrower)));
    expect(() => one().run(0)).toThrow(shared);
    expect(namesIn(shared)).toContain("one");
    expect(() => two().run(0)).toThrow(shared);
    expect(namesIn(shared).filter((name) => /^(one|two)$/.test(name))).toEqual(["two"]);
    expect(shared.stack).toContain(shared.message);
  });

  test.each([undefined, "text", Object.freeze(new Error("frozen")), { stack: 1 }])(
    "a thrown %p passes through",
    async (thrown) => {
      const action = App.fromPromise(() => Promise.reject(thrown));
      await expect(action.run(0)).rejects.toBe(thrown);
    },
  );

  const released = readdirSync(`${root}/test/released`).filter((file) => file.endsWith(".js"));
  test.each(released)("the released expansion %s gives the same result", async (file) => {
    const { result, expected } = jest.requireActual(`../released/${file}`);
    expect(JSON.parse(JSON.stringify(await result))).toEqual(expected);
  });

  test("a failure in a released expansion has its origin", () => {
    const v1 = jest.requireActual("state.macro/runtime/v1");
    const old = v1.block(P, (run) => run.direct(P.fail, P)(run, "stop"), "old");
    const caller = v1.block(P, (run) => run.holds(P.get) && run.bodyOf(old)(run), "caller");
    expect(namesIn(originOf(caller().run(0))).slice(0, 2)).toEqual(["old", "caller"]);
  });

  const fixtures = runnable.filter(
    ({ name, hasJsx, isScript }) => name.startsWith("monadic/") && !hasJsx && !isScript,
  );
  test.each(fixtures.filter(({ result }) => result !== undefined))(
    "the expansion of $name gives the same result",
    async ({ expected, isTypeScript, result }) => {
      const options = { format: "cjs", target: "node20", loader: isTypeScript ? "ts" : "js" };
      expect(await resultOf(`"use strict";${strip(expected, options).code}`)).toEqual(result);
    },
  );
});
