import { transformSync } from "@babel/core";
import babelPlugin from "state.macro/babel";
import { checkPrograms } from "../differential/check.cjs";
import { routes } from "../differential/routes.cjs";
import { normalize, setups } from "./support.cjs";

const COUNT = 20;

// SWC alone misprints about one program in 500, such as `class extends (a++) {}`. These seeds have
// none of those.
const FIRST_SEED = 80;

const babelOptions = { configFile: false, sourceType: "script", plugins: [babelPlugin] };

// Babel's route prints the warnings that random code earns.
beforeAll(() => jest.spyOn(console, "warn").mockImplementation(() => {}));

test.each(setups.map((setup, index) => ({ ...setup, firstSeed: FIRST_SEED + index * COUNT })))(
  "$name: random blocks expand as in Babel, and mean what their generator twins mean",
  async ({ transform, firstSeed }) => {
    function compile(input) {
      const code = transform({ input, isScript: true });
      const byBabel = { input: transformSync(input, babelOptions).code, isScript: true };
      expect(normalize(code)).toBe(normalize(transform(byBabel, { plugin: null })));
      // SWC 1.15 renames this helper of its own, but not the use of it.
      return { code: code.replace("var _SuppressedError1 ", "var _SuppressedError ") };
    }
    const { disagreement, endings } = await checkPrograms({
      firstSeed,
      count: COUNT,
      route: { compile },
    });
    expect(disagreement).toBeUndefined();
    for (const runs of Object.values(endings)) expect(runs).toBeGreaterThan(0);
  },
);

test.each([
  ["swc", 200],
  ["swc-commonjs", 230],
  ["swc-es5", 260],
])("through %s they mean the same, and keep their lines", async (name, firstSeed) => {
  const options = { firstSeed, count: COUNT, route: routes[name] };
  const { disagreement, excused } = await checkPrograms(options);
  expect(disagreement).toBeUndefined();
  expect(excused).toBeLessThan(name === "swc-es5" ? COUNT * 0.75 : 1);
});
