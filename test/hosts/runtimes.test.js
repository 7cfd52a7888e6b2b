// Bun, Deno and Metro.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./support/processes.js";
import { hostProject, installNode, scratch } from "./support/project.js";
import {
  FORGOTTEN,
  IMPORTS,
  library,
  MISTAKE,
  RESULTS,
  results,
  WARNING,
} from "./support/samples.js";
import { documented, documentedCommand } from "./support/setup-page.js";

const MAIN = `${IMPORTS}console.log(JSON.stringify(${RESULTS}));`;
const { platform, arch } = process;

// Their install scripts, which are not run, would only copy these into place.
const PROGRAMS = {
  Bun: [`@oven/bun-${platform}-${arch.replace("arm64", "aarch64")}/bin/bun`],
  Deno: [`@deno/${platform}-${arch}-glibc/deno`, `@deno/${platform}-${arch}/deno`],
};

const programOf = (name) =>
  PROGRAMS[name].map((path) => join(scratch, "hosts/node_modules", path)).find(existsSync);

describe.each(Object.keys(PROGRAMS))("%s", (name) => {
  const program = programOf(name);
  const attempt = (files) =>
    hostProject({
      "package.json": { type: "module", dependencies: { "state.macro": "*" } },
      ...files,
    }).attempt(program, documentedCommand(name, "node").slice(1));

  test("runs a file", async () => {
    const { stdout, stderr } = await attempt({
      ...library,
      "main.ts": MAIN.replace(/\.\/(\w+)/g, "./src/$1.ts"),
    });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(results);
  });

  test("leaves CommonJS and text as they are", async () => {
    const { stdout, stderr } = await attempt({
      ...library,
      "old/package.json": { type: "commonjs" },
      "old/index.js": "module.exports = { answer: 42 };",
      "main.ts": `import old from "./old/index.js";
import text from "./src/stack.ts" with { type: "text" };
console.log(JSON.stringify([old, text]));`,
    });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual([{ answer: 42 }, library["src/stack.ts"]]);
  });

  test("shows an error and a warning at their lines", async () => {
    const { code, stderr } = await attempt({ "main.ts": MISTAKE });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/main\.ts:3:.*outside-block/)]);
    expect((await attempt({ "main.ts": FORGOTTEN })).stderr).toMatch(WARNING);
  });
});

test("Bun runs a file once when the macro is registered by `require`", async () => {
  const project = hostProject({
    "main.cjs": 'require("state.macro/register");\nrequire("./once.ts");',
    "once.ts": `console.log("ran");\n${library["src/stack.ts"]}`,
  });
  expect((await project.run(programOf("Bun"), ["main.cjs"])).output).toBe("ran\n");
});

const PRINT = 'console.log("got", pair().eval(0).value.join());';
test.each([
  ["--watch", "main.ts", `import { pair } from "./src/counter";\n${PRINT}`],
  ["--watch", "main.cjs", `const { pair } = require("./src/counter");\n${PRINT}`],
  ["--hot", "main.ts", `import { pair } from "./src/counter";\n${PRINT}`],
  ["test --watch", "./a.test.ts", `import { pair } from "./src/counter";\n${PRINT}`],
])("bun %s %s runs again after a change, a mistake and its repair", async (mode, file, main) => {
  const project = hostProject({ ...library, [file]: main });
  const args = [...mode.split(" "), "--preload", "state.macro/register", file];
  const { result, stop } = project.start(programOf("Bun"), args);
  const source = library["src/counter.ts"];
  await eventually(() => expect(result.output).toContain("got 0,1"));
  for (const [text, shown] of [
    [source.replace("id + 1", "id + 2"), "got 0,2"],
    [`${source}$.get();`, "outside-block"],
    [source.replace("id + 1", "id + 3"), "got 0,3"],
  ]) {
    // Saved again until it shows, since Bun may print before it has begun to watch.
    await eventually(async () => {
      project.write({ "src/counter.ts": text });
      await eventually(() => expect(result.output).toContain(shown), 3000);
    }, 30_000);
  }
  await stop();
});

test.each([true, false])("Metro bundles with package exports set to %s", async (usesExports) => {
  const project = hostProject({
    ...documented("Metro"),
    ...library,
    "package.json": { private: true },
    "src/main.ts": `import { Graph } from "state.macro/graph";\nnew Graph();\n${MAIN}`,
    "metro.config.js": `module.exports = {
  watchFolders: [require("path").join(__dirname, "../node_modules")],
  cacheStores: [],
  maxWorkers: 1,
  resolver: { useWatchman: false, unstable_enablePackageExports: ${usesExports} },
  transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") },
};`,
  });
  const node = await installNode("22.23.3");
  await project.run(node, [project.binOf("metro"), "build", "src/main.ts", "--out", "out.js"]);
  expect(JSON.parse((await project.run("node", ["out.js"])).stdout)).toEqual(results);
});
