import { hostProject } from "./support/project.js";
import { EXPLOSION, FORGOTTEN, IMPORTS, library, libraryTest } from "./support/samples.js";
import { documented } from "./support/setup-page.js";

const babel = documented("Babel");
const macros = {
  "babel.config.js": babel["babel.config.js"].replace("state.macro/babel", "macros"),
};
const next = { ...documented("Next.js", "next"), "app/page.tsx": "", "tsconfig.json": {} };
const compiled = {
  "next.config.ts": next["next.config.ts"].replace("reactStrictMode", "reactCompiler"),
};

const compilerOptions = { target: "es2022", module: "commonjs", skipLibCheck: true, types: [] };
const GLOBALS = 'import { expect, test } from "@jest/globals";\n';

test.each(
  [
    ["babel-jest", babel],
    ["babel-jest with babel-plugin-macros", macros],
    ["ts-jest", { ...documented("With ts-jest", "jest"), "tsconfig.json": { compilerOptions } }],
    ["@swc/jest", documented("With @swc/jest", "jest")],
    ["next/jest", { ...next, ...documented("With next/jest", "jest") }],
    [
      "next/jest with React Compiler on",
      { ...next, ...compiled, ...documented("With next/jest", "jest") },
    ],
    ["next/jest in Next 16.3", { ...next, ...documented("With next/jest", "jest") }, "next-16.3"],
    [
      "next/jest in Next 15",
      { ...next, ...documented("With next/jest and the loader", "jest") },
      "next-15",
    ],
  ].map(([name, files, older]) => ({ name, files, older })),
)("$name", async ({ files, older }) => {
  const project = hostProject(
    {
      ...files,
      ...library,
      "src/passes.test.ts": GLOBALS + libraryTest,
      "src/throws.test.ts": `${GLOBALS}${IMPORTS}import "./secret";
test("throws", () => void explode([]));`,
      "src/secret.ts": FORGOTTEN,
    },
    older,
  );
  const flags = [
    "--json",
    "--runInBand",
    "--coverage",
    `--cacheDirectory=${project.path(".cache")}`,
  ];
  const { stdout, stderr } = await project.attempt("jest", [...flags, "--coverageReporters=none"]);
  expect(stderr).toMatch(/Tests: +1 failed, 1 passed/);
  // Next's own SWC drops whatever a plugin says, as the manual notes.
  const isSilent = files["jest.config.js"]?.endsWith("({});\n");
  expect(stderr.includes("state.macro(unbound-action)")).toBe(!isSilent);
  const report = JSON.parse(stdout);
  const failed = report.testResults.find(({ status }) => status === "failed");
  expect(failed.message).toContain("size 0");
  expect(failed.message).toContain(EXPLOSION);
  expect(Object.keys(report.coverageMap)).toContain(project.path("src/counter.ts"));
});
