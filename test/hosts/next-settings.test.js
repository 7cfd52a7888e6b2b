// withStateMacro beside the user's own settings, in real builds of a one-page app.
import { hostProject } from "./support/project.js";
import { FORGOTTEN, library, MISSED, rawDependency, WARNING } from "./support/samples.js";

function app(settings, files) {
  return hostProject({
    "next.config.js": `import { withStateMacro } from "state.macro/next";
import { resolve } from "node:path";
const config = { typescript: { ignoreBuildErrors: true }, ${settings} };
export default withStateMacro(config, { loader: Boolean(process.env.LOADER) });`,
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.js": `import { size } from "raw";
import { secret } from "../src/secret";
import { doubled } from "../src/stack";
export default () => <p>{"PLACE " + size([doubled([1]), secret])}</p>;`,
    "src/secret.ts": FORGOTTEN,
    "stamp.cjs": `module.exports = (code) => code.replace('"PLACE "', '"stamped "');`,
    ...library,
    ...rawDependency,
    ...files,
  });
}

// Turbopack sets out the plugin's warning in its own way.
const WARNING_AT_LINE = /secret\.ts:6:15\W+warning: state\.macro\(unbound-action\)/i;

const pageOf = (project) => project.read(".next/server/app/index.html");

test.each([
  ["the plugin", ""],
  ["the loader", "1"],
])("Turbopack with %s expands a dependency, beside a rule for all scripts", async (_, LOADER) => {
  const rule = '{ condition: { not: "foreign" }, loaders: [resolve("stamp.cjs")] }';
  const project = app(`turbopack: { rules: { "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}": ${rule} } }`);
  expect((await project.run("next", ["build"], { LOADER })).output).toMatch(WARNING_AT_LINE);
  expect(pageOf(project)).toContain("<p>stamped 2</p>");
});

test("webpack expands a dependency, and keeps its build worker", async () => {
  const project = app("experimental: { parallelServerCompiles: true }");
  expect((await project.run("next", ["build", "--webpack"])).output).toMatch(WARNING);
  expect(pageOf(project)).toContain("<p>PLACE 2</p>");
});

test("Next still objects to a webpack hook that Turbopack would ignore", async () => {
  const { code, output } = await app("webpack: (config) => config").attempt("next", ["build"]);
  expect(output).toContain("with a `webpack` config and no `turbopack` config");
  expect(code).toBe(1);
});

test.each(["--turbopack", "--webpack"])("%s fails on a file that no route takes", async (flag) => {
  const project = app(`turbopack: { rules: { "*.block": { type: "ecmascript" } } }`, {
    "app/size.block": rawDependency["node_modules/raw/index.js"],
    // Rendered on demand, so that the build never runs it.
    "app/page.js": `export const dynamic = "force-dynamic";
export default async () => <p>{(await import("./size.block")).size([1])}</p>;`,
  });
  const { code, output } = await project.attempt("next", ["build", flag], { LOADER: "1" });
  expect(output).toContain(MISSED);
  expect(output).toContain("size.block");
  expect(code).toBe(1);
});

describe.each(["--turbopack", "--webpack"])('"use cache" under %s', (flag) => {
  const cached = (page) => app("cacheComponents: true", { "app/page.js": page });

  test("works inside a block, in a stateful block, and around a run", async () => {
    const project = cached(`import { $, stateful, withState } from "state.macro";
import { pair } from "../src/counter";
async function run(state) {
  "use cache";
  return pair().run(state);
}
const scale = stateful(async (n) => {
  "use cache";
  return $.state * n;
});
export default async function Page() {
  withState(7);
  async function price(n) {
    'use cache: remote';
    return $(scale)(n);
  }
  return <p>{[await price(6), (await run(5)).value, (await run(9)).error].join()}</p>;
}`);
    await project.run("next", ["build", flag]);
    expect(pageOf(project)).toContain("<p>42,7,5,6,too many</p>");
  });

  test('is refused in a stateT block\'s own function, as is "use server"', async () => {
    const project = cached(`import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
const { stateT, $ } = defineStateT(StateT.promise());
const price = stateT(async () => {
  "use cache";
  return $.get();
});
const save = stateT(async () => {
  "use server";
  $.set(1);
});
export default async () => <form action={save}>{await price().eval(0)}</form>;`);
    const { code, output } = await project.attempt("next", ["build", flag]);
    expect(output).toMatch(/page\.js:5:.*state\.macro\(bad-form\).*server function/);
    expect(output).toMatch(/page\.js:9:.*state\.macro\(bad-form\).*server function/);
    expect(code).toBe(1);
  });
});
