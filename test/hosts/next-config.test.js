// What withStateMacro makes of a configuration. next.test.js runs the results in real builds.
import { hostProject } from "./support/project.js";

const NEW = "state.macro/swc-plugin";
const OLD = "state.macro/swc-plugin/1.15";
const LOADER = expect.stringMatching(/state\.macro.dist.cjs.*loader\.js$/);

/** Evaluates an expression in a project whose Next claims to be `version`. */
async function evaluate(version, expression, { files, before = "", env } = {}) {
  const project = hostProject({
    ...files,
    "node_modules/next/package.json": { name: "next", version },
    "check.js": `import { createRequire } from "node:module";
import { withStateMacro } from "state.macro/next";
const require = createRequire(import.meta.url);
const takesAll = (c, dir) => !c.webpack({ module: { rules: [] } }, { dir }).module.rules[0].include;
const route = (c, dir = ".") => [c.experimental?.swcPlugins?.[0][0] ?? null, takesAll(c, dir)];
const messageOf = (f) => { try { f(); } catch (error) { return error.message; } };
${before}
console.log(JSON.stringify(await (${expression})));`,
  });
  return JSON.parse((await project.run("node", ["check.js"], env)).stdout);
}

test.each([
  ["15.5.0", "", null, true],
  ["16.0.10", "", null, true],
  ["16.1.0", "", OLD, false],
  ["16.3.8", "", OLD, false],
  ["16.4.0-canary.3", "", null, true],
  ["16.4.0", "", NEW, false],
  ["16.10.0", "", null, true],
  ["17.0.0", "", null, true],
  ["16.5.0", "{ reactCompiler: { compilationMode: 'all' } }", NEW, true],
  ["16.5.0", "{ experimental: { useWasmBinary: true } }", null, true],
  ["16.5.0", "{}, { loader: true }", null, true],
])("Next %s with (%s) has plugin %s; the loader takes all: %s", async (version, args, ...route) => {
  expect(await evaluate(version, `route(withStateMacro(${args}))`)).toEqual(route);
});

test("the newest Next that gets the plugin is the one that these tests run", async () => {
  const [major, minor] = hostProject().versionOf("next").split(".").map(Number);
  expect(await evaluate(`${major}.${minor}.99`, "route(withStateMacro())")).toEqual([NEW, false]);
  expect(await evaluate(`${major}.${minor + 1}.0`, "route(withStateMacro())")).toEqual([
    null,
    true,
  ]);
});

test("next/jest, which has no other route, gets the plugin in any later 16", async () => {
  const files = { "node_modules/next/dist/build/jest/jest.js": "" };
  const before = 'require("next/dist/build/jest/jest.js");';
  const [plugin] = await evaluate("16.10.0", "route(withStateMacro())", { files, before });
  expect(plugin).toBe(NEW);
});

test.each([
  ["StackBlitz", "process.versions", "webcontainer", "1"],
  ["FreeBSD", "process", "platform", "freebsd"],
  ["Android", "process", "platform", "android"],
  ["ARMv7", "process", "arch", "arm"],
  ["32-bit x86", "process", "arch", "ia32"],
])("on %s, where Next's SWC skips plugins, the loader takes all", async (_, owner, key, value) => {
  const before = `Object.defineProperty(${owner}, "${key}", { value: "${value}" });`;
  expect(await evaluate("16.5.0", "route(withStateMacro())", { before })).toEqual([null, true]);
});

test("a Babel configuration counts in the app's folder, wherever Next was started", async () => {
  const files = { "site/.babelrc": {} };
  const route = await evaluate("16.5.0", "route(withStateMacro(), 'site')", { files });
  expect(route).toEqual([NEW, true]);
});

test("where the name would lead Next to another copy, it gets a path or the loader", async () => {
  const files = { "node_modules/next/node_modules/state.macro/package.json": {} };
  const routeWith = (env) => evaluate("16.1.0", "route(withStateMacro())", { files, env });
  const path = expect.stringMatching(/^\/.*\/swc-plugin\/1\.15\/state_macro\.wasm$/);
  expect(await routeWith({})).toEqual([path, false]);
  expect(await routeWith({ TURBOPACK: "1" })).toEqual([null, true]);
});

test.each([
  ["{}", true],
  ["{ experimental: { webpackBuildWorker: false } }", false],
  ["{ webpack: (config) => config }", null],
])("with %s, webpackBuildWorker is %s", async (config, setting) => {
  const expression = `withStateMacro(${config}).experimental.webpackBuildWorker ?? null`;
  expect(await evaluate("16.5.0", expression)).toBe(setting);
});

// next-settings.test.js has the case in which Next does stop.
test.each([
  ["a custom server", "{ webpack() {} }", { TURBOPACK: "auto" }],
  ["--turbopack", "{ webpack() {} }", { TURBOPACK: "1", NEXT_RUNTIME: "nodejs" }],
  ["a promise", "Promise.resolve({ webpack() {} })"],
  ["Turbopack settings", "{ webpack() {}, turbopack: {} }"],
  ["a Turbopack experiment", "{ webpack() {}, experimental: { turbopackMinify: true } }"],
])("Next lets a webpack hook pass with %s, so the rule is there", async (...testCase) => {
  const [, config, env = { TURBOPACK: "auto", NEXT_RUNTIME: "nodejs" }] = testCase;
  const { turbopack } = await evaluate("16.5.0", `withStateMacro(${config})`, { env });
  expect(Object.values(turbopack.rules)).toMatchObject([{ loaders: [LOADER] }]);
});

test("the Next that reads the configuration counts, not the nearest one", async () => {
  const project = hostProject({
    "next.config.js": `import { withStateMacro } from "state.macro/next";
export default withStateMacro();`,
    "check.cjs": `const load = require("../older/next-16.3/node_modules/next/dist/server/config").default;
load("phase-test", __dirname).then((config) => console.log(config.experimental.swcPlugins[0][0]));`,
  });
  expect((await project.run("node", ["check.cjs"])).stdout).toBe(`${OLD}\n`);
});

test("the user's settings stay, and the user's object is not changed", async () => {
  const { given, result, rules } = await evaluate(
    "16.5.0",
    `(() => {
      const given = {
        basePath: "/shop",
        reactCompiler: true,
        experimental: { taint: true, swcPlugins: [["other", { a: 1 }]] },
        turbopack: { root: "/", rules: { "*.svg": ["svg-loader"] } },
        webpack: (config, { dev }) => ({ module: { rules: [...config.module.rules, dev] } }),
      };
      const result = withStateMacro(given);
      return { given, result, ...result.webpack({ module: { rules: ["own"] } }, { dev: true }).module };
    })()`,
  );
  expect(result).toMatchObject({
    basePath: "/shop",
    experimental: {
      taint: true,
      swcPlugins: [
        [NEW, {}],
        ["other", { a: 1 }],
      ],
    },
    turbopack: { root: "/" },
  });
  expect(Object.values(result.turbopack.rules)).toMatchObject([
    { loaders: [LOADER] },
    ["svg-loader"],
  ]);
  expect(rules).toMatchObject(["own", true, { enforce: "pre", loader: LOADER }]);
  expect(given.experimental.swcPlugins).toHaveLength(1);
  expect(given.turbopack.rules).toEqual({ "*.svg": ["svg-loader"] });
});

test.each([
  ["a function", "withStateMacro((phase, { id }) => ({ env: { phase, id } }))('p', { id: 1 })"],
  [
    "an async function",
    "withStateMacro(async (phase, { id }) => ({ env: { phase, id } }))('p', { id: 1 })",
  ],
  ["a promise", "withStateMacro(Promise.resolve({ env: { phase: 'p', id: 1 } }))"],
  ["a wrapped configuration", "withStateMacro(withStateMacro({ env: { phase: 'p', id: 1 } }))"],
])("takes %s", async (_, expression) => {
  expect(await evaluate("16.5.0", expression)).toEqual({
    env: { phase: "p", id: 1 },
    experimental: { swcPlugins: [[NEW, {}]], webpackBuildWorker: true },
    turbopack: { rules: expect.any(Object) },
  });
});

test.each([
  ["withStateMacro(null)", "null"],
  ["withStateMacro([])", "an array"],
  ["withStateMacro(() => {})()", "undefined"],
])("%s is refused", async (call, kind) => {
  expect(await evaluate("16.5.0", `messageOf(() => ${call})`)).toContain(
    `withStateMacro needs a Next.js configuration, not ${kind}.`,
  );
});
