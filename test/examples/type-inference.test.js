import { openExample, TRANSFORMS } from "./support.cjs";

describe.each(Object.keys(TRANSFORMS))("type inference through %s", (compiler) => {
  const { load, printed } = openExample("type-inference", compiler);
  const { typeOf } = load("./infer.ts");
  const { apply, fun, letIn, showTerm } = load("./terms.ts");

  const titled = (rows) => rows.map(([term, outcome]) => [showTerm(term), outcome, term]);
  const identity = fun("x", "x");
  const useTwice = apply("pair", apply("f", 1), apply("f", true));
  const countDown = fun(
    "go",
    fun("n", apply("if", apply("isZero", "n"), true, apply("go", apply("add", "n", -1)))),
  );

  test.each(
    titled([
      [0, "int"],
      [false, "bool"],
      [identity, "a -> a"],
      [fun("x", fun("y", "x")), "a -> b -> a"],
      [fun("x", fun("x", "x")), "a -> b -> b"],
      [
        fun("f", fun("g", fun("x", apply("f", "x", apply("g", "x"))))),
        "(a -> b -> c) -> (a -> b) -> a -> c",
      ],
      [fun("p", apply("pair", apply("second", "p"), apply("first", "p"))), "(a, b) -> (b, a)"],
      [apply("fix", countDown), "int -> bool"],
      [letIn("add", true, "add"), "bool"],
      // Let generalises what is free, and only that.
      [letIn("f", identity, useTwice), "(int, bool)"],
      [letIn("f", identity, apply("f", "f")), "a -> a"],
      [fun("y", letIn("f", fun("x", "y"), useTwice)), "a -> (a, a)"],
      [fun("x", letIn("y", "x", apply("add", "y", 1))), "int -> int"],
      [fun("g", letIn("y", apply("g", 1), "y")), "(int -> a) -> a"],
    ]),
  )("%s : %s", (_title, type, term) => expect(typeOf(term)).toEqual({ ok: true, value: type }));

  test.each(
    titled([
      ["toString", "toString is not defined"],
      [letIn("f", "f", 1), "f is not defined"],
      [apply("pair", letIn("x", 1, "x"), "x"), "x is not defined"],
      [apply(1, 2), "in 1 2: expected a -> b, found int"],
      [apply("if", true, 1, false), "in if true 1 false: expected int, found bool"],
      [apply("first", identity), "in first (fun x -> x): expected (a, b), found c -> c"],
      // A parameter has one type, even under a name that let gives it.
      [fun("f", useTwice), "in f true: expected int, found bool"],
      [fun("g", letIn("f", "g", useTwice)), "in f true: expected int, found bool"],
      [
        fun("g", letIn("f", fun("x", apply("g", "x")), useTwice)),
        "in f true: expected int, found bool",
      ],
      // The occurs check, directly and through the substitution.
      [fun("x", apply("x", "x")), "in x x: the type would be infinite: a = a -> b"],
      [
        apply("fix", fun("p", apply("pair", 1, "p"))),
        "in fix (fun p -> pair 1 p): the type would be infinite: a = (int, a)",
      ],
    ]),
  )("%s fails: %s", (_title, error, term) => expect(typeOf(term)).toEqual({ ok: false, error }));

  test("every error is reported, and none causes another", () => {
    const term = apply("pair", apply("add", true, apply("y", 1)), apply("isZero", false));
    expect(typeOf(term).error.split("\n")).toEqual([
      "in add true: expected int, found bool",
      "y is not defined",
      "in isZero false: expected int, found bool",
    ]);
  });

  test("main.ts prints types and errors", () => {
    load("./main.ts");
    expect(printed()).toContain("let id = fun x -> x in pair (id 1) (id true)\n  : (int, bool)\n");
    expect(printed()).toContain("error in id true: expected int, found bool");
  });
});
