import { openExample, TRANSFORMS } from "./support.cjs";

describe.each(Object.keys(TRANSFORMS))("the Vite example's parser through %s", (compiler) => {
  const { parse } = openExample("vite/src", compiler).load("./parse.ts");
  const show = (formula) =>
    formula.operator
      ? `(${show(formula.left)} ${formula.operator} ${show(formula.right)})`
      : `${formula}`;
  const nested = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;

  test.each([
    [" -1.5 ", "-1.5"],
    ["1 - 2 - 3", "((1 - 2) - 3)"],
    ["1+2*(3-4)/5", "(1 + ((2 * (3 - 4)) / 5))"],
    [`${nested(100)} + ${nested(100)}`, "(1 + 1)"],
  ])("case %# is read", (text, tree) => expect(show(parse(text).value)).toBe(tree));

  // In all but the first two, the parser backtracks to an earlier place before it gives up.
  test.each([
    ["", 0, "a number or ("],
    ["1 2", 2, "an operator or the end"],
    ["1 + ", 4, "a number or ("],
    ["1 * (2 + 3", 10, "an operator or )"],
    ["1 + (2 * )", 9, "a number or ("],
    [nested(101), 101, "at most 100 open brackets"],
  ])("case %# fails at its furthest place", (text, at, wanted) => {
    expect(parse(text)).toEqual({ ok: false, error: { at, problem: `Expected ${wanted}` } });
  });
});
