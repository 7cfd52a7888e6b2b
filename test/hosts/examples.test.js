// The examples and the ESLint plugin, in a folder of their own against the tarball.
import { filesOf, hostProject } from "./support/project.js";
import { FORGOTTEN } from "./support/samples.js";
import { documented } from "./support/setup-page.js";

const THROUGH = {
  Babel: `import { transformFileSync } from "@babel/core";
const options = { plugins: ["state.macro/babel"], presets: ["@babel/preset-typescript"] };`,
  SWC: `import { transformFileSync } from "@swc/core";
const experimental = { cacheRoot: "../.swc", plugins: [["state.macro/swc-plugin", {}]] };
const options = { jsc: { parser: { syntax: "typescript" }, target: "es2022", experimental } };`,
};

const COMPILE = `import { readdirSync, writeFileSync } from "node:fs";
for (const file of readdirSync(".").filter((name) => name.endsWith(".ts"))) {
  const { code } = transformFileSync(file, options);
  writeFileSync(file.replace(/ts$/, "js"), code.replaceAll('.ts"', '.js"'));
}`;

describe.each(Object.entries(THROUGH))("through %s", (_, setUp) => {
  test("the interpreter runs", async () => {
    const project = hostProject({
      ...filesOf("examples/interpreter"),
      "build.js": `${setUp}\n${COMPILE}`,
    });
    await project.run("node", ["build.js"]);
    expect((await project.run("node", ["main.js"])).stdout).toMatch(/100000/);
  });
});

test("ESLint takes the documented configuration, whose types check", async () => {
  const project = hostProject({
    ...documented("ESLint", "lint"),
    "tsconfig.json": {
      compilerOptions: { strict: true, module: "nodenext", noEmit: true, skipLibCheck: true },
    },
    "main.ts": `${FORGOTTEN}secret(true).run(0);\n`,
    "config.ts": `import { defineConfig } from "eslint/config"; import stateMacro from "state.macro/eslint";
export default defineConfig(stateMacro.configs.recommended, { plugins: { other: stateMacro } });`,
  });
  const { stdout } = await project.attempt("eslint", ["--format", "json", "main.ts"]);
  expect(JSON.parse(stdout)[0].messages.map(({ line, ruleId }) => [line, ruleId])).toEqual([
    [6, "state-macro/no-mistakes"],
    [9, "state-macro/no-ignored-result"],
  ]);
  await project.run("node", [project.binOf("typescript", "tsc")]);
});
