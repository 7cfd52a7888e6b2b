// Mocked blocks and families, in the test runners themselves.
import { hostProject } from "./support/project.js";
import { documented } from "./support/setup-page.js";

const SOURCES = {
  "family.ts": `import { StateT } from "state.macro/runtime";
export const Till = StateT.result<number, string>();
export const Wire = StateT.asyncResult<number, string>();`,
  "till.ts": `import { defineStateT } from "state.macro";
import { Till, Wire } from "./family";
const { stateT, $ } = defineStateT(Till);
const { stateT: wired, $: bind } = defineStateT(Wire);
export const charge = stateT((cents: number) => { $.set($.get() - cents); return cents; });
export const send = wired(async (cents: number) => cents);
export const makers = { pure: Till.pure };`,
  "order.ts": `import { defineStateT } from "state.macro";
import { Till, Wire } from "./family";
import { charge, makers, send } from "./till";
const { stateT, $ } = defineStateT(Till);
const { stateT: wired, $: bind } = defineStateT(Wire);
export const order = stateT(() => $(charge(3)));
export const chained = stateT(() => $(charge(3).map((n) => n * 2).orElse(() => Till.pure(0))));
export const free = stateT(() => $(makers.pure(0)));
export const refund = stateT(() => $(Till.fail("no refunds")));
export const remote = wired(async () => bind(send(3)));`,
};

const IMPORTS = `import { Till, Wire } from "./family";
import * as till from "./till";
import { chained, free, order, refund, remote } from "./order";
const gives = (state, value) => ({ ok: true, value: [state, value] });
`;

/** Test files in which RUNNER stands for `jest` or `vi`. */
const EVERY_RUNNER = {
  "automock.test.ts": `${IMPORTS}RUNNER.mock("./till");
test("a bind gives what the mock returns", async () => {
  RUNNER.mocked(till.charge).mockReturnValue(Till.pure(8));
  RUNNER.mocked(till.makers.pure).mockReturnValue(Till.pure(1));
  RUNNER.mocked(till.send).mockReturnValue(Wire.pure(9));
  expect([order().run(10), chained().run(10), free().run(10)]).toEqual([gives(10, 8), gives(10, 16), gives(10, 1)]);
  expect(await remote().run(10)).toEqual(gives(10, 9));
  expect(RUNNER.mocked(till.charge).mock.calls).toEqual([[3], [3]]);
});
test("a mock that returns nothing is refused", () => {
  RUNNER.mocked(till.charge).mockReset();
  expect(() => order().run(10)).toThrow("expected an action over result, but got undefined");
});`,
  "member.test.ts": `${IMPORTS}
test("a spy on a family's member is called, until it is restored", () => {
  expect(refund().run(10).error).toBe("no refunds");
  const spy = RUNNER.spyOn(Till, "fail").mockReturnValueOnce(Till.pure(2));
  expect([refund().run(10), refund().run(10).error]).toEqual([gives(10, 2), "no refunds"]);
  spy.mockRestore();
  expect(refund().run(10).error).toBe("no refunds");
});`,
};

const FACTORY = `() => {
  KIT
  const { Till } = jest.requireActual("./family");
  const { stateT, $ } = defineStateT(Till);
  const balance = stateT(() => $.get());
  return { charge: stateT((cents: number) => cents > 5 ? $(Till.fail("no")) : $(balance()) + cents) };
}`;
const FACTORY_TEST = `test("a block stands in for a block", () => expect(order().run(10)).toEqual(gives(10, 13)));`;
const factoryWith = (kit) => FACTORY.replace("KIT", kit);
const REQUIRE_KIT = 'const { defineStateT } = require("state.macro");';

/** Jest moves each `jest.mock` above the imports, and `./order` then runs its factory at once. */
const JEST_FACTORIES = {
  "factory.test.ts": `${IMPORTS}jest.mock("./till", ${factoryWith(REQUIRE_KIT)});\n${FACTORY_TEST}`,
  "factory-imports.test.ts": `import { defineStateT } from "state.macro";
${IMPORTS}jest.mock("./till", ${factoryWith("")});
const { stateT, $ } = defineStateT(Till);
const twice = stateT(() => $(order()) + $(order()));
test("blocks stand inside and outside a factory", () => expect(twice().run(10)).toEqual(gives(10, 26)));`,
  "factory-script.test.js": `const { order } = require("./order");
const gives = (state, value) => ({ ok: true, value: [state, value] });
jest.mock("./till", ${factoryWith(REQUIRE_KIT).replace(": number", "")});\n${FACTORY_TEST}`,
  "factory-late.test.ts": `import { defineStateT } from "state.macro";
import { Till } from "./family";
const { stateT, $ } = defineStateT(Till);
const mockBalance = stateT(() => $.get());
jest.mock("./till", () => ({ charge: stateT((cents: number) => $(mockBalance()) + cents) }));
test("a factory that runs late uses the file's kit and blocks", () => {
  expect(require("./order").order().run(10)).toEqual({ ok: true, value: [10, 13] });
});`,
};

// @swc/jest does not move a call on an imported `jest`.
const IMPORTED_JEST = {
  "factory-renamed.test.ts": `import { jest as runner } from "@jest/globals";
${IMPORTS}runner.mock("./till", ${factoryWith(REQUIRE_KIT)});\n${FACTORY_TEST}`,
  "factory-chain.test.ts": `import * as globals from "@jest/globals";
${IMPORTS}globals.jest.unmock("./family").mock("./till", ${factoryWith(REQUIRE_KIT)});\n${FACTORY_TEST}`,
};

// SWC's exports cannot be redefined, so @swc/jest can spy on no function of a module.
const SPY_ON = {
  "spy-on.test.ts": `${IMPORTS}
test("a spy on a block that has run already sees later calls", () => {
  expect(order().run(10)).toEqual(gives(7, 3));
  const spy = RUNNER.spyOn(till, "charge").mockReturnValueOnce(Till.pure(8));
  expect([order().run(10), chained().run(10)]).toEqual([gives(10, 8), gives(7, 6)]);
  expect(spy).toHaveBeenCalledTimes(2);
});`,
};

const JEST = {
  ...JEST_FACTORIES,
  "family.test.ts": `jest.mock("./family");
test("an automocked family is refused", () => {
  expect(() => require("./till")).toThrow("stateT block charge: its family is a mock");
});`,
};

const VITEST = {
  "factory.test.ts": `import { defineStateT } from "state.macro";
${IMPORTS}vi.mock("./till", async ${factoryWith("").replace("jest.requireActual", "await import")});
${FACTORY_TEST}`,
  "family.test.ts": `${IMPORTS}vi.mock("./family");
test("blocks run over an automocked family, whose members are mocks", () => {
  expect(order().run(10)).toEqual(gives(7, 3));
  vi.mocked(Till.fail).mockReturnValue(till.charge(1));
  expect(refund().run(10)).toEqual(gives(9, 1));
});`,
  "spy.test.ts": `${IMPORTS}vi.mock("./till", { spy: true });
vi.mock("./family", { spy: true });
test("{ spy: true } records a bind, and runs the real block", () => {
  expect([order().run(10), refund().run(10).error]).toEqual([gives(7, 3), "no refunds"]);
  expect(till.charge).toHaveBeenCalledExactlyOnceWith(3);
  expect(Till.fail).toHaveBeenCalledExactlyOnceWith("no refunds");
  vi.mocked(till.charge).mockReturnValue(Till.pure(8));
  expect(chained().run(10)).toEqual(gives(10, 16));
});`,
};

test.each([
  ["babel-jest", documented("Babel"), { ...JEST, ...IMPORTED_JEST, ...SPY_ON }],
  [
    "babel-jest with babel-plugin-macros",
    {
      "babel.config.js": documented("Babel")["babel.config.js"].replace(
        "state.macro/babel",
        "macros",
      ),
    },
    JEST_FACTORIES,
  ],
  ["@swc/jest", documented("With @swc/jest", "jest"), JEST],
  ["Vitest", documented("Vite", "vite"), { ...VITEST, ...SPY_ON }],
])("%s", async (name, config, own) => {
  const isVitest = name === "Vitest";
  const tests = Object.entries({ ...EVERY_RUNNER, ...own }).map(([file, text]) => [
    file,
    text.replaceAll("RUNNER", isVitest ? "vi" : "jest"),
  ]);
  const project = hostProject({ ...config, ...SOURCES, ...Object.fromEntries(tests) });
  const { output } = await (isVitest
    ? project.run("vitest", ["run", "--globals"])
    : project.run("jest", ["--runInBand", `--cacheDirectory=${project.path(".cache")}`]));
  expect(output).toMatch(new RegExp(`Test (Suites:|Files) +${tests.length} passed`));
});
