import { refused, runnable } from "../support/fixtures.cjs";
import { resultOf } from "../support/run.cjs";
import { normalize, refusalOf, setups } from "./support.cjs";

const commonJs = { module: { type: "commonjs" } };

describe.each(setups)("$name", ({ transform }) => {
  describe.each(runnable)("$name", (fixture) => {
    test("expands as Babel does", () => {
      const expected = transform({ ...fixture, input: fixture.expected }, { plugin: null });
      expect(normalize(transform(fixture))).toBe(normalize(expected));
    });

    test("runs as CommonJS", async () => {
      expect(await resultOf(transform(fixture, commonJs))).toEqual(fixture.result);
    });

    test("runs as ES5", async () => {
      // SWC's own lowering of `(a?.b)()` loses `this`, so optional chains stay.
      const env = { targets: { ie: "11" }, exclude: ["transform-optional-chaining"] };
      const code = transform(fixture, { ...commonJs, env, jsc: { target: undefined } });
      expect(await resultOf(code)).toEqual(fixture.result);
    });
  });

  test.each(refused)("$name is refused", (fixture) => {
    const { line, message } = fixture.error;
    expect(refusalOf(() => transform(fixture, commonJs))).toEqual({ line, message });
  });
});
