import { openExample, TRANSFORMS } from "./support.cjs";

describe.each(Object.keys(TRANSFORMS))("the interpreter, through %s", (compiler) => {
  const { load } = openExample("interpreter", compiler);
  const run = (program) => load("./evaluate.ts").evaluate(load("./syntax.ts").read(program), null);

  test.each([
    ["closures", "(set adder (fn a (fn b (+ a b)))) ((adder 40) 2)", 42],
    ["a catch sees what was set", "(set x 1) (try (do (set x 2) (throw 7)) error x)", 2],
    ["a handler that throws", "(try (try (throw 1) a (throw (+ a 1))) b (* b 10))", 20],
    ["100,000 calls", "(set sum (fn n (if n (+ n (sum (- n 1))) 0))) (sum 100000)", 5000050000],
    [
      "a throw through 100,000 handlers",
      "(set f (fn n (if n (try (f (- n 1)) e (throw (+ e 1))) (throw 0)))) (try (f 100000) e e)",
      100000,
    ],
  ])("%s", (_, program, value) => {
    expect(run(program).eval({})).toEqual({ ok: true, value });
  });

  test("the guest cannot catch a fault", () => {
    expect(run("(try (missing 1) error 0)").eval({}).error.message).toBe("missing is not set");
  });
});
