import { addSizes, BATCH as B, divSizes, formatShape, mulSizes } from "state.macro/graph";

test("sizes print as 4, B, 2B and B^2", () => {
  const shape = [4, B, mulSizes(2, B), mulSizes(B, B), mulSizes(B, 3, B)];
  expect(formatShape(shape)).toBe("[4, B, 2B, B^2, 3B^2]");
});

test("equal sizes are identical, and one without B is a number", () => {
  expect(addSizes(B, B)).toBe(mulSizes(2, B));
  expect(addSizes(B, 0)).toBe(B);
  expect(divSizes(mulSizes(B, B, 4), mulSizes(B, 4))).toBe(B);
  expect(divSizes(mulSizes(B, 6), B)).toBe(6);
  expect(divSizes(0, B)).toBe(0);
  expect(mulSizes(B, 0)).toBe(0);
  expect([addSizes(), mulSizes()]).toEqual([0, 1]);
});

test.each([
  [() => addSizes(B, -1), "addSizes: -1 is not a size"],
  [() => divSizes(B, 2), "divSizes: 2 does not divide B exactly"],
  [() => divSizes(4, B), "divSizes: B does not divide 4 exactly"],
  [() => divSizes(0, 0), "divSizes: 0 does not divide 0 exactly"],
  [() => mulSizes(2 ** 30, 2 ** 30), "mulSizes: a size passes 2^53 - 1"],
  [() => mulSizes("2"), 'mulSizes: "2" is not a size'],
])("refusal %#", (attempt, message) => {
  expect(attempt).toThrow(message);
});
