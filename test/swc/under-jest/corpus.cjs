// Run by projects.test.js, in a Jest whose transform is @swc/jest.
const { refused, runnable } = require("../../support/fixtures.cjs");
const { refusalOf } = require("../refusal.cjs");

// @swc/jest reads every file as strict code.
const strict = runnable.filter(({ name }) => name !== "monadic/own-names");

test.each(strict)("$name runs", async ({ filename, result }) => {
  expect(JSON.parse(JSON.stringify(await require(filename).result))).toEqual(result);
});

test.each(refused)("$name is refused", ({ filename, error: { line, message } }) => {
  expect(refusalOf(() => require(filename))).toEqual({ line, message });
});
