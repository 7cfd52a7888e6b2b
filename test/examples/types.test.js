import { CLEAN, COMPILERS, typeCheck } from "../support/tsc.js";

// The other examples need packages of their own, and are checked in test/hosts.
test.each(COMPILERS)("the examples type-check under %s", (compiler) => {
  expect(typeCheck(compiler, __dirname)).toEqual(CLEAN);
});
