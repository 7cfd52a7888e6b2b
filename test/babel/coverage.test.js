import { readFileSync } from "node:fs";
import { runnable } from "../support/fixtures.cjs";
import { folderWith, node, root } from "../support/node.js";

const PRESETS = `["@babel/preset-env", { targets: { node: "current" } }],
  ["@babel/preset-react", { runtime: "classic" }], "@babel/preset-typescript"`;

const CONFIGS = {
  "state.macro/babel": `{ plugins: ["state.macro/babel"], presets: [${PRESETS}] }`,
  "babel-plugin-macros": `{ plugins: ["macros"], presets: [${PRESETS}] }`,
  // Here the counters go in first, and the macro meets instrumented code.
  "babel-plugin-macros in a preset": `{ presets: [${PRESETS}, () => ({ plugins: ["macros"] })] }`,
};

const JEST = {
  // Jest's default leaves .cjs files alone, and takes the linked package for the user's own code.
  transform: { "\\.c?[jt]sx?$": "babel-jest" },
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
};

const PARTLY_RUN = `import { defineState } from "state.macro";
const { stateful, $ } = defineState();
export const sign = stateful(() => {
  if ($.state < 0) {
    return -1;
  }
  return 1;
});`;

// babel-plugin-macros does not see a `require` that a counter has wrapped, and a function that one
// has wrapped has no name.
const UNDONE_BY_COUNTERS =
  /script|macro-object|own-names|threading\/stateful|parser|mutator-consumer/;

test.each(Object.entries(CONFIGS))(
  "the corpus runs under jest --coverage with %s",
  (name, config) => {
    const cases = runnable.filter(
      (one) => !name.endsWith("preset") || !UNDONE_BY_COUNTERS.test(one.name),
    );
    const fileOf = ({ filename }) => filename.slice(root.length + 1);
    const checks = cases.map(
      (one) => `test("${one.name}", async () => {
      const { result } = require("./${fileOf(one)}");
      expect(JSON.parse(JSON.stringify(await result))).toEqual(${JSON.stringify(one.result)});
    });`,
    );
    const cwd = folderWith({
      ...Object.fromEntries(cases.map((one) => [fileOf(one), one.input])),
      "package.json": JSON.stringify({ jest: JEST }),
      "babel.config.js": `module.exports = { sourceType: "unambiguous", ...${config} };`,
      "sign.js": PARTLY_RUN,
      "all.test.js": `${checks.join("\n")}
      test("sign", () => expect(require("./sign").sign(1)).toBe(1));`,
    });
    const jest = `${root}/node_modules/jest/bin/jest.js`;
    const { stderr } = node([jest, "--coverage", "--coverageReporters=lcovonly", "--no-cache"], {
      cwd,
    });
    expect(stderr).toMatch(new RegExp(`^Tests: +${cases.length + 1} passed`, "m"));

    const report = /^SF:sign.js$[^]*?end_of_record/m.exec(
      readFileSync(`${cwd}/coverage/lcov.info`, "utf8"),
    );
    expect(report[0].match(/^DA:[457],\d+/gm)).toEqual(["DA:4,1", "DA:5,0", "DA:7,1"]);
  },
);
