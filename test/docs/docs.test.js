import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync, types as t } from "@babel/core";
import { folderWith, node, root } from "../support/node.js";
import { CLEAN, COMPILERS, typeCheck } from "../support/tsc.js";
import { pages, samples } from "./samples.js";

const ofKind = (kind) => samples.filter((sample) => sample.kind === kind);
const fileOf = ({ place }) => `${place.replace(/\W/g, "-")}.ts`;

function print(code, plugins = []) {
  const parserOpts = { plugins: ["typescript"] };
  return transformSync(code, { configFile: false, parserOpts, comments: false, plugins }).code;
}

/** Turns each `value; // => expected` into an assertion. */
function withAssertions(code) {
  let unchecked = code.match(/\/\/ => /g)?.length ?? 0;
  const visitor = {
    ExpressionStatement({ node }) {
      const expected = /^ => (.*)/.exec(node.trailingComments?.[0].value ?? "")?.[1];
      if (!expected) return;
      unchecked--;
      const args = [node.expression, t.identifier(`(${expected})`)];
      node.expression = t.callExpression(t.identifier("assertSample"), args);
    },
  };
  const checked = print(code, [{ visitor }]);
  expect(unchecked).toBe(0);
  return `import { deepEqual as assertSample } from "node:assert/strict";\n${checked}`;
}

const tsconfig = {
  compilerOptions: {
    target: "es2023",
    module: "nodenext",
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  },
};

test.each(COMPILERS)("the samples type-check under %s", (compiler) => {
  const folder = folderWith({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify(tsconfig),
    ...Object.fromEntries(ofKind("module").map((sample) => [fileOf(sample), sample.code])),
  });
  expect(typeCheck(compiler, folder)).toEqual(CLEAN);
});

test("the samples run, and give the values that they show", () => {
  const modules = ofKind("module");
  const imports = modules.map((sample) => `await import("./${fileOf(sample)}");`);
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    "all.js": `${imports.join("\n")}\nconsole.log("ran ${modules.length}");`,
    ...Object.fromEntries(modules.map((sample) => [fileOf(sample), withAssertions(sample.code)])),
  });
  const { status, stdout, stderr } = node(["--import", "state.macro/register", "all.js"], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/ran [1-9]\d+\n$/);
});

test.each(ofKind("expanded"))("$place is the expansion of the sample before it", (sample) => {
  const before = samples[samples.indexOf(sample) - 1];
  expect(print(sample.code)).toBe(print(print(before.code, ["state.macro/babel"])));
});

test("every other sample is a fragment that parses", () => {
  for (const { kind, code } of samples) {
    expect(["module", "expanded", "fragment"]).toContain(kind);
    if (kind === "fragment") expect(() => print(code)).not.toThrow();
  }
});

test.each(pages)("the links of $name lead to files", ({ name, text }) => {
  const prose = text.replace(/^```[^]*?^```$|`[^`\n]*`/gm, "");
  const links = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]+)/g), (match) => match[1]);
  expect(links.filter((link) => !existsSync(join(root, dirname(name), link)))).toEqual([]);
});

test("the errors page matches the catalogue", () => {
  expect(node(["scripts/errors-page.js", "--check"])).toEqual(CLEAN);
});
