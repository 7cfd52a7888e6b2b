import { transformSync } from "@babel/core";
import babelPlugin from "state.macro/babel";
import { checkPrograms } from "../differential/check.cjs";
import { normalize, setups } from "./support.cjs";

const COUNT = 30;

// SWC alone misprints about one program in 500, such as `class extends (a++) {}`. These seeds have
// none of those.
const FIRST_SEED = 100;

const babelOptions = { configFile: false, sourceType: "script", plugins: [babelPlugin] };

test.each(setups.map((setup, index) => ({ ...setup, firstSeed: FIRST_SEED + index * COUNT })))(
  "$name: random blocks expand as in Babel, and mean what their generator twins mean",
  async ({ transform, firstSeed }) => {
    function compile(input) {
      const code = transform({ input, isScript: true });
      const byBabel = { input: transformSync(input, babelOptions).code, isScript: true };
      expect(normalize(code)).toBe(normalize(transform(byBabel, { plugin: null })));
      // SWC 1.15 renames this helper of its own, but not the use of it.
      return code.replace("var _SuppressedError1 ", "var _SuppressedError ");
    }
    const { disagreement, endings } = await checkPrograms({ firstSeed, count: COUNT, compile });
    expect(disagreement).toBeUndefined();
    for (const runs of Object.values(endings)) expect(runs).toBeGreaterThan(0);
  },
);
