import { parseSync } from "@babel/core";
import { refused, runnable } from "../support/fixtures.cjs";
import { resultOf } from "../support/run.cjs";
import { refusalOf } from "./refusal.cjs";
import { normalize, setups } from "./support.cjs";

const commonJs = { module: { type: "commonjs" } };

function commentsIn(code) {
  const { comments } = parseSync(code, { configFile: false, sourceType: "unambiguous" });
  return comments.map(({ value }) => value).filter((text) => text !== "#__PURE__");
}

describe.each(setups)("$name", ({ transform }) => {
  describe.each(runnable)("$name", (fixture) => {
    const expansion = { ...fixture, input: fixture.expected };

    test("expands as Babel does", () => {
      const expected = transform(expansion, { plugin: null });
      expect(normalize(transform(fixture))).toBe(normalize(expected));
    });

    test("keeps the comments that SWC keeps", () => {
      const plain = transform(fixture, { plugin: null });
      expect(commentsIn(transform(fixture))).toEqual(commentsIn(plain));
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

    // The minifier changes the names of functions, which some results hold.
    test("minifies as Babel's expansion does", async () => {
      const options = { ...commonJs, jsc: { minify: { compress: true, mangle: false } } };
      const expected = transform(expansion, { ...options, plugin: null });
      expect(await resultOf(transform(fixture, options))).toEqual(await resultOf(expected));
    });
  });

  test.each(refused)("$name is refused", (fixture) => {
    const { line, message } = fixture.error;
    expect(refusalOf(() => transform(fixture, commonJs))).toEqual({ line, message });
  });
});
