import { typeOf } from "./infer.ts";
import { apply, fun, letIn, showTerm } from "./terms.ts";

const useTwice = apply("pair", apply("id", 1), apply("id", true));

const programs = [
  fun("f", fun("g", fun("x", apply("f", apply("g", "x"))))),
  // A name bound by let is polymorphic, and a parameter is not.
  letIn("id", fun("x", "x"), useTwice),
  fun("id", useTwice),
  fun("x", apply("x", "x")),
  apply("pair", apply("add", true, "y"), apply("isZero", false)),
];

for (const program of programs) {
  const result = typeOf(program);
  console.log(showTerm(program));
  console.log(result.ok ? `  : ${result.value}\n` : `${result.error.replace(/^/gm, "  error ")}\n`);
}
