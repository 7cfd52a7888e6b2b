import { hostProject } from "./support/project.js";
import * as samples from "./support/samples.js";
import { documented, pageText } from "./support/setup-page.js";

const { IMPORTS, library, MACRO_OR_BABEL, RESULTS, RUNTIME } = samples;

const runner = (load, config) => `${load}
import config from "./${config}";
bundler({ ...config, mode: "production", output: { filename: "main.js" } }, (error, stats) => {
  console.error(error ?? stats.toString("errors-warnings"));
  process.exitCode = error || stats.hasErrors() ? 1 : 0;
});`;
const WEBPACK = { "build.js": runner('import bundler from "webpack";', "webpack.config.js") };
const RSPACK = {
  "build.js": runner('import { rspack as bundler } from "@rspack/core";', "rspack.config.js"),
};
const ROLLDOWN = {
  "rolldown.config.js": `import stateMacro from "state.macro/unplugin";
export default { input: "src/main.ts", output: { sourcemap: true }, plugins: [stateMacro.rolldown()] };`,
};

const TSUP = documented("tsup", "bundlers");
const TSC = {
  target: "es2022",
  module: "preserve",
  sourceMap: true,
  skipLibCheck: true,
  types: [],
};
const METADATA = { experimentalDecorators: true, emitDecoratorMetadata: true };
const TS_LOADER = {
  "webpack.config.js": documented("webpack", "bundlers")["webpack.config.js"].replace(
    "swc-loader",
    "ts-loader",
  ),
  "tsconfig.json": { compilerOptions: TSC },
};

const wasm = documented("With the built-in SWC loader", "bundlers");
const olderWasm = {
  "rspack.config.js": wasm["rspack.config.js"].replace("swc-plugin", "swc-plugin/1.15"),
};

describe.each([
  { name: "esbuild", files: documented("esbuild", "bundlers") },
  { name: "tsup", files: TSUP, command: ["tsup", ["--sourcemap"]] },
  {
    name: "tsup with decorator metadata",
    files: { ...TSUP, "tsconfig.json": { compilerOptions: { ...TSC, ...METADATA } } },
    command: ["tsup", ["--sourcemap"]],
  },
  { name: "ts-loader", files: { ...TS_LOADER, ...WEBPACK } },
  { name: "Rollup", files: documented("Rollup", "bundlers"), command: ["rollup", ["--config"]] },
  { name: "Rolldown", files: ROLLDOWN, command: ["rolldown", ["--config"]] },
  { name: "webpack", files: { ...documented("webpack", "bundlers"), ...WEBPACK } },
  { name: "Rspack 2", files: { ...documented("Rspack", "bundlers"), ...RSPACK } },
  {
    name: "Rspack 1",
    files: { ...documented("Rspack", "bundlers"), ...RSPACK },
    older: "rspack-1",
  },
  { name: "Rspack 2 with Wasm", files: { ...wasm, ...RSPACK } },
  { name: "Rspack 1 with Wasm", files: { ...olderWasm, ...RSPACK }, older: "rspack-1" },
])("$name", ({ files, older, command = ["node", ["build.js"]] }) => {
  // One project, so that SWC compiles the plugin once.
  let project;
  beforeAll(() => (project = hostProject({ ...files, ...library }, older)));

  async function bundle(main) {
    project.write({ "src/main.ts": main });
    await project.run(...command);
    return project.read("dist/main.js");
  }

  test("a bundle runs, maps to the source and holds nothing of the macro", async () => {
    // Used twice, as a minifier maps a function that it inlines to the place of use.
    const callLater = "setTimeout(explode, 0, []); Object(globalThis).kept = explode;";
    const code = await bundle(`${IMPORTS}console.log(JSON.stringify(${RESULTS}));\n${callLater}`);
    const { stdout, stderr } = await project.attempt("node", [
      "--enable-source-maps",
      "dist/main.js",
    ]);
    expect(JSON.parse(stdout)).toEqual(samples.results);
    // A minifier drops `new`, which moves the column.
    expect(stderr).toMatch(/Error: size 0\n.*src\/stack\.ts:14:(9|13)\b/);
    expect(code).toMatch(RUNTIME);
    expect(code).not.toMatch(MACRO_OR_BABEL);
  });

  test("plain threading takes nothing from the package", async () => {
    await bundle(`import { doubled } from "./stack";\nconsole.log(doubled([3]));`);
    expect((await project.run("node", ["dist/main.js"])).stdout).toBe("[ 6 ]\n");
    const { sources } = JSON.parse(project.read("dist/main.js.map"));
    expect(sources.filter((source) => source.includes("node_modules"))).toEqual([]);
    expect(project.read("dist/main.js")).not.toContain("state.macro");
  });

  test("a warning reaches the user", async () => {
    project.write({ "src/main.ts": samples.FORGOTTEN });
    expect((await project.run(...command)).output).toContain("state.macro(unbound-action)");
  });

  test("a mistake fails the build at its line", async () => {
    project.write({ "src/main.ts": samples.MISTAKE });
    const { code, output } = await project.attempt(...command);
    expect(code).toBe(1);
    expect(output).toContain("state.macro(outside-block)");
    expect(output).toMatch(/3 [|│] export const oops/);
  });
});

test("esbuild keeps a loader that the user set", async () => {
  const project = hostProject({
    ...documented("esbuild", "bundlers"),
    "src/main.ts": `import "./view.js";`,
    "src/view.js": `import { withState, $ } from "state.macro";
const React = { createElement: (tag, _, child) => tag + child };
console.log(withState(7, () => <b>{$.state}</b>));`,
  });
  project.edit("build.js", "bundle: true", 'bundle: true, loader: { ".js": "jsx" }');
  await project.run("node", ["build.js"]);
  expect((await project.run("node", ["dist/main.js"])).stdout).toBe("b7\n");
});

test.each([
  ["esbuild", documented("esbuild", "bundlers"), '"./stack.ts" with { type: "text" }'],
  ["webpack", { ...documented("webpack", "bundlers"), ...WEBPACK }, '"./stack.js?raw"'],
])("%s leaves a file that is imported as text alone", async (name, files, source) => {
  const text = samples.rawDependency["node_modules/raw/index.js"];
  const main = `import text from ${source};\nprocess.stdout.write(text);`;
  const project = hostProject({
    ...files,
    "src/stack.ts": text,
    "src/stack.js": text,
    "src/main.ts": main,
  });
  if (name === "webpack") {
    project.edit(
      "webpack.config.js",
      "rules: [",
      'rules: [{ resourceQuery: /raw/, type: "asset/source" }, ',
    );
  }
  await project.run("node", ["build.js"]);
  expect((await project.run("node", ["dist/main.js"])).stdout).toBe(text);
});

test("a file that another plugin takes first fails the build", async () => {
  const project = hostProject({ ...documented("esbuild", "bundlers"), "src/main.ts": "" });
  const contents = JSON.stringify(samples.rawDependency["node_modules/raw/index.js"]);
  const other = `{ name: "other", setup: (b) => b.onLoad({ filter: /main/ }, () => ({ contents: ${contents} })) }`;
  project.edit("build.js", "plugins: [", `plugins: [${other}, `);
  await expect(project.run("node", ["build.js"])).rejects.toThrow(`main.ts ${samples.MISSED}`);
});

test("webpack takes the plugin from a CommonJS configuration", async () => {
  const project = hostProject({
    ...WEBPACK,
    "webpack.config.js": `export { default } from "./config.cjs";`,
    "config.cjs": `const stateMacro = require("state.macro/unplugin");
module.exports = { entry: "./main.cjs", plugins: [stateMacro.webpack()] };`,
    "main.cjs": `const { withState, $ } = require("state.macro");
console.log(withState(7, () => $.state));`,
  });
  await project.run("node", ["build.js"]);
  expect((await project.run("node", ["dist/main.js"])).stdout).toBe("7\n");
});

test.each([undefined, "rspack-1"])("the set-up page names the Rspack of %s", (older) => {
  expect(pageText("bundlers")).toContain(`| ${hostProject({}, older).versionOf("@rspack/core")} `);
});
