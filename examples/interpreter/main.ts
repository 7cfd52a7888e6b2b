import { evaluate } from "./evaluate.ts";
import { read } from "./syntax.ts";

const programs = [
  "(set adder (fn a (fn b (+ a b)))) ((adder 40) 2)",
  "(set x 1) (try (do (set x 2) (throw 7)) error (* x error))",
  "(set sum (fn n (if n (+ n (sum (- n 1))) 0))) (sum 100000)",
  "(set fall (fn n (if n (+ 1 (fall (- n 1))) (throw 13)))) (fall 100000)",
  "(try (missing 1) error 0)",
];

for (const program of programs) {
  const result = evaluate(read(program), null).eval({});
  console.log(program, "\n=>", result.ok ? result.value : result.error);
}
