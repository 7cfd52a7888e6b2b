import { expectText, screenshot, withPage } from "./support/browser.js";
import { filesOf, hostProject } from "./support/project.js";
import * as samples from "./support/samples.js";
import { documented } from "./support/setup-page.js";

const { IMPORTS, library, MACRO_OR_BABEL, RESULTS, RUNTIME, scriptsMatching } = samples;

const example = filesOf("examples/vite");
const listen = (port) => ["--host", "127.0.0.1", "--port", port, "--strictPort"];
const BARE = {
  "vite.config.js": `import stateMacro from "state.macro/vite";
export default { plugins: [stateMacro()], build: { modulePreload: false } };`,
  "index.html": `<link rel="icon" href="data:,"><output></output><script type="module" src="/src/main.ts"></script>`,
};

async function useTheApp(page) {
  const output = page.locator("output");
  await expectText(output, "0 of 9");
  await page.getByRole("button", { name: "Step" }).click({ clickCount: 3 });
  await expectText(output, "3 of 9");
  expect(await page.locator("li.done").last().locator("data").allInnerTexts()).toEqual([
    "2",
    "3",
    "4",
  ]);
  await page.getByRole("button", { name: "Run" }).click();
  await expectText(output, "= 12");
  await screenshot(page, "vite");
  await page.getByLabel("Formula").fill("(1 + 2");
  await expectText(page.getByRole("alert"), "Expected an operator or ) at column 7");
  await page.getByLabel("Formula").fill("8 - 2 - 1");
  await page.getByRole("button", { name: "Run" }).click();
  await expectText(output, "= 5");
}

test("the example has the documented configuration, and its types check", async () => {
  expect(String(example["vite.config.ts"])).toBe(documented("Vite", "vite")["vite.config.ts"]);
  await hostProject(example).run("node", ["../node_modules/typescript/bin/tsc"]);
});

describe.each([
  ["@vitejs/plugin-react", "stateMacro(), react()"],
  ["@vitejs/plugin-react", "react(), stateMacro()"],
  ["@vitejs/plugin-react-swc", "stateMacro(), react()"],
  // With `plugins`, this one also runs early, and in builds.
  ["@vitejs/plugin-react-swc", "react({ plugins: [] }), stateMacro()"],
])("%s, as [%s]", (react, plugins) => {
  let project;
  beforeEach(() => {
    project = hostProject(example);
    project.edit("vite.config.ts", "@vitejs/plugin-react", react);
    project.edit("vite.config.ts", "stateMacro(), react()", plugins);
  });

  test("the dev server starts cold, updates in place and shows a mistake", async () => {
    const server = await project.serve("vite", (port) => ["--force", ...listen(port)]);
    await withPage(server.url, async (page, complaints) => {
      await useTheApp(page);
      expect(server.output()).not.toMatch(/new dependencies optimized|reloading/);

      // The formula is React state, so a reload would bring back 12.
      project.edit("src/machine.ts", "a - b", "a - b * 100");
      await expectText(page.locator("output"), "= -292");
      project.edit("src/App.tsx", "Stack machine", "Edited");
      await expectText(page.locator("h1"), "Edited");
      await expectText(page.locator("output"), "= -292");
      expect(complaints).toEqual([]);

      const line = project.read("src/App.tsx").split("\n").length;
      project.write({ "src/App.tsx": `${project.read("src/App.tsx")}console.log($.state);\n` });
      const overlay = page.locator("vite-error-overlay");
      await expectText(overlay.locator(".file"), `${project.path("src/App.tsx")}:${line}:12`);
      expect(await overlay.locator(".message-body").innerText()).toMatch(
        /^state\.macro\(outside-block\): .*$/,
      );
      expect(await overlay.locator(".frame").innerText()).toContain("console.log($.state);");
      await screenshot(page, "vite-overlay");

      project.edit("src/App.tsx", "console.log($.state);\n", "");
      await overlay.waitFor({ state: "detached" });
      await expectText(page.locator("h1"), "Edited");
    });
    await server.stop();
  });

  test("a build works, and holds nothing of the macro", async () => {
    await project.run("vite", ["build"]);
    expect(scriptsMatching(project.path("dist"), RUNTIME)).toHaveLength(1);
    expect(scriptsMatching(project.path("dist"), MACRO_OR_BABEL)).toEqual([]);
    const server = await project.serve("vite", (port) => ["preview", ...listen(port)]);
    await withPage(server.url, async (page, complaints) => {
      await useTheApp(page);
      expect(complaints).toEqual([]);
    });
    await server.stop();
  });
});

test("plain threading builds to nothing but the user's code, in a worker too", async () => {
  const project = hostProject({
    ...BARE,
    ...library,
    "src/worker.ts": `import { doubled } from "./stack";\npostMessage(doubled([4]));`,
    "src/main.ts": `import { doubled } from "./stack";
new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) => {
  document.querySelector("output")!.textContent = String(doubled(data));
};`,
  });
  await project.run("vite", ["build"]);
  expect(scriptsMatching(project.path("dist"), /push/)).toHaveLength(2);
  expect(scriptsMatching(project.path("dist"), /[^]{600}/)).toEqual([]);
  const server = await project.serve("vite", (port) => ["preview", ...listen(port)]);
  await withPage(server.url, (page) => expectText(page.locator("output"), "16"));
  await server.stop();
});

test("a script in the page is expanded, and ?raw is left as written", async () => {
  const project = hostProject({
    ...BARE,
    ...library,
    "index.html": `<output></output><script type="module">
import { withState, $ } from "state.macro";
import text from "./src/stack.ts?raw";
document.querySelector("output").textContent = withState(text, () => $.state.length);
</script>`,
  });
  const server = await project.serve("vite", (port) => ["--force", ...listen(port)]);
  const length = String(library["src/stack.ts"].length);
  await withPage(server.url, (page) => expectText(page.locator("output"), length));
  await server.stop();
});

test("SSR works in development, with the user's lines, and in a build", async () => {
  const project = hostProject({
    ...BARE,
    ...library,
    "src/server.ts": `${IMPORTS}console.log(JSON.stringify(${RESULTS}));\nexplode([]);`,
    "ssr.js": `import { createServer, createServerModuleRunner } from "vite";
const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: "silent" });
const runner = createServerModuleRunner(server.environments.ssr, { hmr: false });
await runner.import("/src/server.ts").catch((error) => console.error(error.stack));
await server.close();`,
  });
  const development = await project.run("node", ["ssr.js"]);
  expect(JSON.parse(development.stdout)).toEqual(samples.results);
  expect(development.stderr).toContain(samples.EXPLOSION);

  await project.run("vite", ["build", "--ssr", "src/server.ts"]);
  const built = await project.attempt("node", ["dist/server.js"]);
  expect(JSON.parse(built.stdout)).toEqual(samples.results);
});

test.each([[["raw"]], [["raw", "state.macro/runtime"]]])(
  "with %j pre-bundled for SSR, the dependency is expanded and shares the app's runtime",
  async (include) => {
    const project = hostProject({
      ...samples.rawDependency,
      "node_modules/raw/index.js": `${library["src/counter.ts"].replace("<number, string>", "")}
export { StateT };`,
      "main.js": `import * as raw from "raw";
import { StateT } from "state.macro/runtime";
console.log(JSON.stringify([raw.pair().run(5), raw.StateT === StateT]));`,
      "ssr.js": `import stateMacro from "state.macro/vite";
import { createServer } from "vite";
const server = await createServer({
  plugins: [stateMacro()],
  logLevel: "silent",
  server: { middlewareMode: true, ws: false },
  ssr: { noExternal: ${JSON.stringify(include.map((id) => id.split("/")[0]))}, optimizeDeps: { include: ${JSON.stringify(include)} } },
});
await server.environments.ssr.runner.import("/main.js").finally(() => server.close());`,
    });
    const { stdout } = await project.run("node", ["ssr.js"]);
    expect(JSON.parse(stdout)).toEqual([samples.results[1], true]);
    expect(project.read("node_modules/.vite/deps_ssr/raw.js")).toContain("too many");
  },
);

test.each([
  ["a page", 'import "./a.custom";', "{}"],
  ["a worker", 'new Worker(new URL("./a.custom", import.meta.url), { type: "module" });', "{}"],
  ["a server", 'import "./a.custom";', '{ ssr: "src/main.ts" }'],
  [
    "a library that lists the macro as external",
    'import "./a.custom";',
    `{ lib: { entry: "src/main.ts", formats: ["es"] }, rollupOptions: { external: ["state.macro"] } }`,
  ],
])("the build of %s fails on a file that is compiled after the macro", async (_, main, build) => {
  const project = hostProject({
    ...BARE,
    "src/main.ts": main,
    "src/a.custom": "",
    "vite.config.js": `import stateMacro from "state.macro/vite";
const code = 'import { $, withState } from "state.macro"; console.log(withState(1, () => $.state));';
const handler = (_, id) => (id.endsWith(".custom") ? code : null);
const plugins = () => [{ name: "custom", transform: { order: "post", handler } }];
export default { plugins: [stateMacro(), plugins()], worker: { plugins }, build: ${build} };`,
  });
  const { code, output } = await project.attempt("vite", ["build"]);
  expect(output).toContain(`a.custom ${samples.MISSED}`);
  expect(code).toBe(1);
});

test("Vitest reads the same configuration, also in a CommonJS package", async () => {
  const project = hostProject({
    ...documented("Vite", "vite"),
    ...library,
    "package.json": { private: true },
    "src/library.test.ts": samples.libraryTest,
  });
  const { stdout } = await project.run("vitest", ["run", "--globals"]);
  expect(stdout).toMatch(/Tests +1 passed/);
});

test.each(["v8", "istanbul"])(
  "a fully tested file has full coverage under %s",
  async (provider) => {
    const project = hostProject({
      ...documented("Vite", "vite"),
      "src/counter.ts": `${library["src/counter.ts"]}
export const safe = stateT(() => $(pair().map(([id]) => id).orElse(Counter.pure(-1))));
export const tried = stateT(() => $(next().attempt()).ok);
${samples.DEEP_SUM}`,
      "src/counter.test.ts": `import { safe, sum, tried } from "./counter";
test("deep", () => expect(sum(2).eval(0).value).toBe(6));
test("all", () => expect([0, 9].map((n) => safe().eval(n).value).concat(tried().eval(0).value)).toEqual([0, -1, true]));`,
    });
    const flags = [
      `--coverage.provider=${provider}`,
      "--coverage.reporter=text",
      "--coverage.thresholds.100",
    ];
    const { stdout } = await project.run("vitest", ["run", "--globals", "--coverage", ...flags]);
    expect(stdout).toMatch(/Branches +: 100% \( [1-9]|All files( +\| +100){4}/);
  },
);

test("a warning reaches the user", async () => {
  const project = hostProject({ ...BARE, "src/main.ts": samples.FORGOTTEN });
  expect((await project.run("vite", ["build"])).output).toMatch(samples.WARNING);
});

test("a file that does not mention the macro is not parsed", async () => {
  const project = hostProject({
    "check.js": `import stateMacro from "state.macro/vite";
const { handler } = stateMacro().transform;
console.log(handler('import "state.macro/runtime"; not ( code', "/a.ts"));
console.log(handler('Import "state.macro" ( first', "/a.md"));
handler('import "state.macro"; not ( code', "/a.ts");`,
  });
  const { stdout, stderr } = await project.attempt("node", ["check.js"]);
  expect(stdout).toBe("undefined\nundefined\n");
  expect(stderr).toContain("SyntaxError");
});
