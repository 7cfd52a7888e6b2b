import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { mutatedText, validPieces, validText } from "./json-texts.js";
import { openExample, TRANSFORMS } from "./support.cjs";

const seed = Number(process.env.JSON_SEED ?? 1);
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed, numRuns });

function parseNatively(text) {
  try {
    return { ok: true, value: JSON.parse(text) };
  } catch {
    return { ok: false };
  }
}

describe.each(Object.keys(TRANSFORMS))("the JSON parser through %s", (compiler) => {
  const { load, printed } = openExample("json-parser", compiler);
  const { parseJson, MAX_DEPTH } = load("./json.ts");

  /** Gives whether `text` is JSON. */
  function expectAgreement(text) {
    const [ours, native] = [parseJson(text), parseNatively(text)];
    expect(ours.ok).toBe(native.ok);
    // The first sees prototypes and -0, and the second the order of keys.
    deepStrictEqual(ours.value, native.value);
    expect(JSON.stringify(ours.value)).toBe(JSON.stringify(native.value));
    return ours.ok;
  }

  test("reads valid texts as JSON.parse does", () => check(500, validText, expectAgreement));

  test("agrees with JSON.parse on damaged texts", () => {
    const verdicts = [];
    check(2000, mutatedText, (text) => void verdicts.push(expectAgreement(text)));
    expect(verdicts.filter((isJson) => !isJson).length).toBeGreaterThan(1000);
    expect(verdicts.filter((isJson) => isJson).length).toBeGreaterThan(50);
  });

  test.each([
    ...["-0", "-0.0e-0", "1e999", "-1e999", "5e-324", "2e-324", "9007199254740993"],
    ...['"\\ud83d\\ude00"', '"\\ude00\\ud83d"', '"\\ud83d\ude00"', '"\\u0000"'],
    ...['{"__proto__":{"a":1}}', '{"__proto__":null}', '{"b":1,"a":2,"b":3,"1":4}'],
  ])("reads %j", (text) => expect(expectAgreement(text)).toBe(true));

  test.each([
    ["", 1, 1, "expected a value, found the end of the text"],
    ["\ufeff1", 1, 1, 'expected a value, found "\ufeff"'],
    ["[1,\r\n 2,\r\n]", 3, 1, 'expected a value, found "]"'],
    ['["😀" 😀]', 1, 6, 'expected "," or "]", found "😀"'],
    ['{"a":1]', 1, 7, 'expected "," or "}", found "]"'],
    ['{"a":1,}', 1, 8, 'expected a string, found "}"'],
    ['{\n  "a" 1\n}', 2, 7, 'expected ":", found "1"'],
    ["01", 1, 2, 'expected the end of the text, found "1"'],
    ["-.5", 1, 2, 'expected a digit, found "."'],
    ["1.e3", 1, 3, 'expected a digit, found "e"'],
    ["1e+", 1, 4, "expected a digit, found the end of the text"],
    ['"a\nb"', 1, 3, 'expected a closing quote, found "\\n"'],
    ['"\\x41"', 1, 3, 'expected an escape, found "x"'],
    ['"\\uZZZZ"', 1, 4, 'expected four hex digits, found "Z"'],
  ])("refuses %j at %i:%i", (text, line, column, message) => {
    expect(parseJson(text)).toEqual({ ok: false, error: { message, line, column } });
  });

  test("points at a stray character, wherever it is", () =>
    check(300, validPieces, fc.nat(), (pieces, place) => {
      const at = place % (pieces.length + 1);
      const before = pieces.slice(0, at).join("");
      let [line, column] = [1, 1];
      for (const character of before.replaceAll("\r\n", "\n")) {
        [line, column] = "\r\n".includes(character) ? [line + 1, 1] : [line, column + 1];
      }
      const { error } = parseJson(`${before}?${pieces.slice(at).join("")}`);
      expect(error).toEqual({ line, column, message: expect.stringMatching(/found "\?"$/) });
    }));

  test.each([
    ["[", "]"],
    ['{"a":', "}"],
  ])("nests %s to the limit, and refuses more", (open, close) => {
    const nested = (depth) => `${open.repeat(depth)}0${close.repeat(depth)}`;
    expect(expectAgreement(nested(MAX_DEPTH))).toBe(true);
    const error = {
      message: "nested deeper than 256 levels",
      line: 1,
      column: 256 * open.length + 1,
    };
    expect(parseJson(nested(MAX_DEPTH + 1))).toEqual({ ok: false, error });
    expect(parseJson(nested(1_000_000))).toEqual({ ok: false, error });
  });

  test("has no limit on length", () => {
    const long = [Array(30_000).fill(1), "\n".repeat(30_000), "a".repeat(1_000_000)];
    expect(expectAgreement(JSON.stringify(long))).toBe(true);
  });

  test("main.ts prints a value and its refusals", () => {
    load("./main.ts");
    expect(printed()).toContain("=> { name: 'café', sizes: [ 1, -2500 ], open: true }");
    expect(printed()).toContain('=> 3:18: expected "," or "]", found "3"');
    expect(printed()).toContain("nested deeper than 256 levels");
  });
});
