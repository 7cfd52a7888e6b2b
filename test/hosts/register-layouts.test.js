// `register` against plain Node: the same layout must resolve, load and fail in the same way.
import { symlinkSync } from "node:fs";
import { HOOKED_LAYOUTS, HOOKS, LAYOUTS } from "./support/layouts.js";
import { hostProject, installNode } from "./support/project.js";

const REGISTER = ["--import", "state.macro/register"];

const DRIVER = `const outcomes = [];
for (const main of process.argv.slice(2)) {
  const outcome = [];
  globalThis.report = (...values) => outcome.push(...values);
  await import(main).catch((error) => outcome.push({ failed: error.code ?? error.message }));
  outcomes.push(outcome);
}
console.log(JSON.stringify(outcomes));`;

/** Gives a function that runs all the layouts in one process, and gives each outcome by name. */
function projectOf(layouts, language) {
  const project = hostProject({ ...HOOKS, "driver.mjs": DRIVER });
  const spell = (text) => text.replace(/(\.[cm]?)X\b/g, `$1${language}`);
  const mains = Object.values(layouts).map((files, index) => {
    for (const [name, content] of Object.entries({ "package.json": {}, ...files })) {
      const text = typeof content === "string" ? content : JSON.stringify(content);
      if (content.linkTo) symlinkSync(content.linkTo, project.path(`${index}`, name));
      else project.write({ [spell(`${index}/${name}`)]: spell(text) });
    }
    return spell(`./${index}/${Object.keys(files).find((name) => name.startsWith("main."))}`);
  });
  return async (node, flags) => {
    const { stdout } = await project.run(node, [...flags, "driver.mjs", ...mains]);
    const neutral = stdout.replaceAll(project.dir, "").replace(/(\.[cm]?)[jt]s\b/g, "$1X");
    const outcomes = JSON.parse(neutral);
    return Object.fromEntries(Object.keys(layouts).map((name, index) => [name, outcomes[index]]));
  };
}

describe.each([
  ["alone", LAYOUTS, []],
  ["after other hooks", HOOKED_LAYOUTS, ["--import", "./first.mjs"]],
])("%s", (_, layouts, flags) => {
  test.each(["that runs the tests", "22.23.3", "24.21.0", "26.10.0"])(
    "it does as the Node %s does",
    async (version) => {
      const node = /^\d/.test(version) ? await installNode(version) : "node";
      const [javaScript, typeScript] = [projectOf(layouts, "js"), projectOf(layouts, "ts")];
      const expected = await javaScript(node, flags);
      expect(Object.keys(expected).filter((name) => expected[name].length === 0)).toEqual([]);

      const run = (project) => project(node, [...flags, ...REGISTER]);
      expect(await run(javaScript)).toEqual(expected);
      expect(await run(typeScript)).toEqual(expected);
      // And from the cache.
      expect(await run(typeScript)).toEqual(expected);
    },
  );
});
