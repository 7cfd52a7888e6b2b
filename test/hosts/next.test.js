import { expectText, screenshot, withPage } from "./support/browser.js";
import { checkPage, checkRoutes, nextApp } from "./support/next-app.js";
import { eventually } from "./support/processes.js";
import { filesOf, hostProject } from "./support/project.js";
import { MACRO_OR_BABEL, RUNTIME, scriptsMatching } from "./support/samples.js";
import { documented, pageText } from "./support/setup-page.js";

const listen = (port) => ["--hostname", "127.0.0.1", "--port", port];

// One check of the types is enough, and the first case makes it.
const config = (settings = "") => ({
  "next.config.ts": `import { withStateMacro } from "state.macro/next";
export default withStateMacro(async () => ({ typescript: { ignoreBuildErrors: true }, ${settings} }));`,
});
const compiler = { files: config("reactCompiler: true"), isCompiled: true };
const compiler15 = { files: config("experimental: { reactCompiler: true }"), isCompiled: true };
// Next refuses a server action that its Babel preset has lowered, as it does by default.
const preset = ["next/babel", { "preset-env": { targets: { chrome: "120" } } }];
const babel = { files: { ...config(), ".babelrc": { presets: [preset] } } };

const CASES = [
  { name: "16, Turbopack", files: documented("Next.js", "next"), dev: true },
  { name: "16, webpack", dev: true },
  { name: "16, Turbopack, React Compiler", ...compiler, dev: true },
  { name: "16, webpack, React Compiler", ...compiler },
  { name: "16, webpack, .babelrc", ...babel },
  { name: "16.3, Turbopack", older: "next-16.3", dev: true },
  { name: "16.3, webpack", older: "next-16.3" },
  { name: "15, Turbopack, React Compiler", older: "next-15", ...compiler15, dev: true },
  { name: "15, webpack", older: "next-15", dev: true },
].map(({ name, older, files = config(), ...rest }) => {
  const isWebpack = name.includes("webpack");
  // Each version is asked only for the bundler that is not its default.
  const flags =
    older === "next-15" ? (isWebpack ? [] : ["--turbopack"]) : isWebpack ? ["--webpack"] : [];
  return { name, flags, create: () => nextApp(files, older), ...rest };
});

test.each(CASES)("Next $name: a build", async ({ create, flags, isCompiled }) => {
  const project = create();
  const { output } = await project.run("next", ["build", ...flags]);
  expect(output).not.toMatch(/Invalid next\.config|Compiled with warnings/);

  const [browser, server] = [project.path(".next/static"), project.path(".next/server")];
  expect(scriptsMatching(browser, MACRO_OR_BABEL)).toEqual([]);
  expect(scriptsMatching(server, MACRO_OR_BABEL)).toEqual([]);
  // The browser's part uses threading alone; the server's has stateT blocks.
  expect(scriptsMatching(browser, /Breakfast deal/)).not.toEqual([]);
  expect(scriptsMatching(browser, RUNTIME)).toEqual([]);
  expect(scriptsMatching(server, RUNTIME)).not.toEqual([]);

  const { url, stop } = await project.serve("next", (port) => ["start", ...listen(port)]);
  await checkRoutes(url);
  await withPage(url, async (page, complaints) => {
    await checkPage(page, { isCompiled });
    expect(complaints).toEqual([]);
  });
  await stop();
});

test.each(CASES.filter(({ dev }) => dev))("Next $name: the dev server", async (testCase) => {
  const { name, create, flags } = testCase;
  const project = create();
  const { url, stop } = await project.serve("next", (port) => ["dev", ...flags, ...listen(port)]);
  // Before the browser comes, since compiling a route may reload an open page.
  await checkRoutes(url);
  await withPage(url, async (page, complaints) => {
    await checkPage(page, testCase);

    // The order is React state, so a reload would make this total zero.
    project.edit("app/Basket.tsx", "euros($(total)())", "euros($(total)() * 2)");
    await expectText(page.locator("tfoot td").last(), "€19.60");
    project.edit("app/page.tsx", "latte: 1", "latte: 2");
    await expectText(page.locator("strong"), "€9.80");
    expect(complaints).toEqual([]);

    const line = project.read("app/Basket.tsx").split("\n").length;
    project.write({ "app/Basket.tsx": `${project.read("app/Basket.tsx")}console.log($.state);\n` });
    await eventually(async () => {
      const text = await page.locator("[data-nextjs-dialog]").innerText();
      expect(text).toContain("state.macro(outside-block)");
      expect(text).toMatch(new RegExp(`${line} [|│] +console\\.log\\(\\$\\.state`));
    });
    await screenshot(page, `next-overlay-${name.replace(/\W+/g, "-")}`);
  });
  await stop();
});

test("the example has the documented configuration", () => {
  const file = "next.config.ts";
  expect(String(filesOf("examples/next")[file])).toBe(documented("Next.js", "next")[file]);
});

test.each([undefined, "next-16.3", "next-15"])("the set-up page names the Next of %s", (older) => {
  expect(pageText("next")).toContain(`| ${hostProject({}, older).versionOf("next")} `);
});
