// What withStateMacro makes of a configuration. next.test.js runs the results in real builds.
import { hostProject } from "./support/project.js";

const NEW = "state.macro/swc-plugin";
const OLD = "state.macro/swc-plugin/1.15";
const LOADER = expect.stringMatching(/state\.macro.dist.cjs.*loader\.js$/);

/** Evaluates an expression in a project whose Next claims to be `version`. */
async function evaluate(version, expression, files = {}) {
  const project = hostProject({
    ...files,
    "node_modules/next/package.json": { name: "next", version },
    "check.js": `import { withStateMacro } from "state.macro/next";
const route = (c) => [c.experimental?.swcPlugins?.[0][0] ?? null, Boolean(c.webpack)];
const messageOf = (f) => { try { f(); } catch (error) { return error.message; } };
console.log(JSON.stringify(await (${expression})));`,
  });
  return JSON.parse((await project.run("node", ["check.js"])).stdout);
}

test.each([
  ["15.5.0", "", null, true],
  ["16.0.10", "", null, true],
  ["16.1.0", "", OLD, false],
  ["16.3.8", "", OLD, false],
  ["16.4.0-canary.3", "", null, true],
  ["16.4.0", "", NEW, false],
  ["16.10.0", "", NEW, false],
  ["17.0.0", "", null, true],
  ["16.5.0", "{ reactCompiler: { compilationMode: 'all' } }", NEW, true],
  ["16.5.0", "{ experimental: { useWasmBinary: true } }", null, true],
  ["16.5.0", "{}, { loader: true }", null, true],
])("Next %s with (%s) has plugin %s, and loader: %s", async (version, args, plugin, loader) => {
  expect(await evaluate(version, `route(withStateMacro(${args}))`)).toEqual([plugin, loader]);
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
    experimental: { swcPlugins: [[NEW, {}]] },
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
