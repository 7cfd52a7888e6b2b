// Two versions of the package in one program. The stand-ins have what each release's actions have.
import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

const P = StateT.result();
const { stateT, $ } = defineStateT(P);

const base = { key: "result", name: "result", async: false, includes: ["id"], of: (a) => a };
const never = () => {
  throw new Error("The other version's code ran.");
};
const RELEASES = {
  first: { base, op: "call", tryRun: never },
  second: { base, step: { start: never }, tryRun: never },
};

describe.each(Object.entries(RELEASES))("an action of the %s release", (_, action) => {
  const block = () => action;
  block.stateT = { owner: block, base, body: never, compilable: "always" };
  const library = { block };

  test.each([
    ["a bind", () => stateT(() => $(action))()],
    ["a call of its block", () => stateT(() => $(library.block()))()],
    ["a compiled operand", () => stateT(() => $(P.get.orElse(library.block())))()],
    ["a combinator", () => P.get.orElse(action)],
    ["a clean-up", () => P.get.ensuring(() => action)],
  ])("is refused by name in %s", (_, make) => {
    expect(() => make().run(0)).toThrow("from another version of state.macro; install only one");
  });

  test("has a family that a block refuses by name", () => {
    const { stateT } = defineStateT({ get: action });
    expect(() => stateT(() => 1)).toThrow("its family is from another version of state.macro");
  });
});

test("an earlier release finds no base of its own in today's actions, and a name to quote", () => {
  const { key, name } = P.get.base;
  expect(P.get.op).toBeTruthy();
  expect([base.key, ...base.includes]).not.toContain(key);
  expect(name).toMatch(/^result from a later version of state\.macro/);
});
