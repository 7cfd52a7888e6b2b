// What bundlers and coverage tools look for is still there after expansion.
import { transforms } from "./hosts.cjs";

const moduleOf = (body) => `import { defineStateT } from "state.macro";
const { stateT, $ } = defineStateT(App);
export const main = stateT(async (area) => {
${body}
});`;

describe.each(transforms)("$name", ({ transform }) => {
  const expand = (body) =>
    transform({ input: moduleOf(body) })
      .replace(/\s+/g, " ")
      .replaceAll("( ", "(");

  test.each([
    'import("./pages/" + area + HERE + ".js")',
    "import(`./pages/${area}/${HERE}.js`)",
    'require("./pages/" + area + HERE)',
    'require.resolve("./pages/" + HERE)',
    'module.hot.accept("./page.js", HERE)',
    'import.meta.hot?.accept("./page.js", HERE)',
    'new URL("./icons/" + HERE, import.meta.url)',
    'new Worker(new URL("./job.js", import.meta.url), HERE)',
    'navigator.serviceWorker.register(new URL("./cache.js", import.meta.url), HERE)',
    "import(/* webpackIgnore: true */ /* @vite-ignore */ HERE)",
  ])("%s keeps its shape", (shape) => {
    const [before, after] = shape.split("HERE");
    const code = expand(`return ${before}$(choose())${after};`);
    expect(code).toContain(`return ${before}_unwrap(`);
    expect(code).toContain(`)${after};`);
  });

  test.each([
    ["import { withState } from 'state.macro'; withState(1);", true],
    ["import { withState } from 'state.macro'; withState(1); export const a = 1;", false],
    ["const { withState } = require('state.macro'); withState(1);", false],
  ])("only a module that would lose its last import gains `export {}`: %s", (input, gains) => {
    expect(/export \{ ?\}/.test(transform({ input }))).toBe(gains);
  });

  test("a hint to skip a statement in coverage covers all that it becomes", () => {
    const code = expand("// Why.\n/* istanbul ignore next */\nreturn log(area.name, $(choose()));");
    expect(code.match(/Why/g)).toHaveLength(1);
    expect(code).toMatch(/\/\* istanbul ignore next \*\/ const _v\d* = area\.name;/);
    expect(code).toMatch(/\/\* istanbul ignore next \*\/ return _v\d*\(/);
  });

  test("a hint about the branches of an `if` stays on it", () => {
    const code = expand("/* istanbul ignore else */\nif ($(choose())) log();");
    expect(code.match(/istanbul/g)).toHaveLength(1);
    expect(code).toMatch(/\/\* istanbul ignore else \*\/ if \(_v\d*\) log/);
  });
});
