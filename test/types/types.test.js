import { CLEAN, COMPILERS, typeCheck } from "../support/tsc.js";

// What must not compile is marked with @ts-expect-error, which fails when it does compile.
test.each(COMPILERS)("the type tests hold under %s", (compiler) => {
  expect(typeCheck(compiler, __dirname)).toEqual(CLEAN);
});
