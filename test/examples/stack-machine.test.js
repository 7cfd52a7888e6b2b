import { openExample, TRANSFORMS } from "./support.cjs";

test.each(Object.keys(TRANSFORMS))("the stack machine runs through %s", (compiler) => {
  const { load, printed } = openExample("stack-machine", compiler);
  load("./main.ts");
  // Three steps before the loop, four for each of nine products, and the last pop.
  expect(printed()).toBe("10! = 3628800, in 40 steps\n");
});
