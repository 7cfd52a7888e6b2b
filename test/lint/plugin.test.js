import { version } from "../../package.json";
import { folderWith, node } from "../support/node.js";

const SCRIPT = `import { createRequire } from "node:module";
import { ESLint } from "eslint";
import { defineConfig } from "eslint/config";
import imported, { configs } from "state.macro/eslint";

const required = createRequire(import.meta.url)("state.macro/eslint");
const eslint = (...config) => new ESLint({ overrideConfigFile: true, overrideConfig: defineConfig(config) });
const SOURCE = 'import { $ } from "state.macro"; tpl("debugger", $.state);';
const rulesBroken = async (...config) =>
  (await eslint(...config).lintText(SOURCE, { filePath: "a.js" }))[0].messages.map(({ ruleId }) => ruleId);

const processor = {
  preprocess: (text) => [text, { text: /tpl\\("(.*)"/.exec(text)[1], filename: "inline.tpl" }],
  postprocess: (lists) => lists.flat(),
};
const templates = [{ files: ["**/*.js"], processor }, { files: ["**/*.tpl"], rules: { "no-debugger": "error" } }];

console.log(JSON.stringify({
  cacheKey: (await eslint(configs.recommended).calculateConfigForFile("a.js")).toJSON().plugins,
  areOne: [required === imported, required.default === imported],
  mixed: await rulesBroken({ plugins: { "state-macro": required }, extends: ["state-macro/recommended"] }, configs.recommended),
  afterProcessor: [await rulesBroken(templates, configs.recommended), await rulesBroken(templates, configs.recommendedTypeChecked)],
}));`;

let seen;
beforeAll(() => {
  const { stdout, stderr } = node(["main.mjs"], { cwd: folderWith({ "main.mjs": SCRIPT }) });
  expect(stderr).toBe("");
  seen = JSON.parse(stdout);
});

test("the package's version is part of what --cache compares", () => {
  expect(seen.cacheKey).toContain(`state-macro:state-macro@${version}`);
});

test("require and import give one plugin, which a configuration may take from both", () => {
  expect(seen.areOne).toEqual([true, true]);
  expect(seen.mixed).toEqual(["state-macro/valid-forms"]);
});

test("each configuration leaves an earlier processor at work", () => {
  const both = ["state-macro/valid-forms", "no-debugger"];
  expect(seen.afterProcessor).toEqual([both, both]);
});
