// Cancels random programs at each wait in turn. CANCELLING_PROGRAMS=2000 makes a long run of it.
import assert from "node:assert/strict";
import { transformSync } from "@babel/core";
import fc from "fast-check";
import { Run } from "../../dist/cjs/runtime/state-t/engine/run.js";
import { Fork } from "../../dist/cjs/runtime/state-t/steps/branches.js";
import { Ensuring, Uninterruptible } from "../../dist/cjs/runtime/state-t/steps/exceptions.js";
import { runCommonJs } from "../support/run.cjs";
import { hosts } from "../swc/support.cjs";
import { program, write } from "./cancelling/programs.js";
import { App } from "./cancelling/timeline.js";
import { observe } from "./cancelling/world.js";

const numRuns = Number(process.env.CANCELLING_PROGRAMS ?? 30);
const programs = fc.sample(program, { seed: 1, numRuns });

const babel = (input) =>
  transformSync(input, {
    filename: "programs.js",
    configFile: false,
    compact: false,
    presets: [["@babel/preset-env", { targets: { node: "20" } }]],
    plugins: ["state.macro/babel"],
  }).code;

// Babel then lowers `using`.
const swc = (input) =>
  babel(hosts[0].transform({ filename: "programs.ts", input, isTypeScript: true }, {}));

function compile(style, transform) {
  const text = `import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
const A = StateT.asyncResult();
const { stateT } = defineStateT(A);
export const builds = [${programs.map((root) => write(root, style))}];`;
  return runCommonJs(transform(text)).builds;
}

const chains = compile("chain", babel);
const twins = {
  gen: compile("gen", babel),
  "blocks through Babel": compile("block", babel),
  "blocks through SWC": compile("block", swc),
};

const WAYS = [
  { by: "signal" },
  { by: "signal", asItOpens: true },
  { by: "timeout", wait: false },
  { by: "timeout", wait: true, asItOpens: true },
  { by: "race", wait: false },
  { by: "race", wait: true },
  { by: "sibling" },
];

async function checkAll() {
  for (const [index, chain] of chains.entries()) {
    const { length: turns } = await observe(chain, { by: "signal" });
    for (const plan of WAYS.flatMap((way) =>
      [...Array(turns).keys()].map((at) => ({ ...way, at })),
    )) {
      let style = "chain";
      try {
        const expected = await observe(chain, plan);
        for (style in twins) assert.deepEqual(await observe(twins[style][index], plan), expected);
      } catch (error) {
        const place = `${style}, ${JSON.stringify(plan)}, in\n${write(programs[index], "block")}`;
        throw new Error(`${error.message}\n${place}`, { cause: error });
      }
    }
  }
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test(
  "each resource is released once, innermost first, and blocks, gen and chains agree",
  checkAll,
  120_000 + numRuns * 1000,
);

/** Replaces a method with what `change` makes of it. */
function sabotage({ prototype }, name, change) {
  const original = prototype[name];
  jest.spyOn(prototype, name).mockImplementation(function (...args) {
    return change(this, () => original.apply(this, args), ...args);
  });
}

test.each([
  [
    "a value is dropped after a cancellation",
    /leaked|before/,
    [Uninterruptible, "start", (_, start, run) => run.enter(thenCancellable(start))],
  ],
  [
    "`ensuring` is skipped after a cancellation",
    /leaked|before/,
    [Ensuring, "start", (_, start, run) => (run.isCutShort() ? undefined : start())],
  ],
  [
    "a clean-up can be cancelled",
    /leaked|before/,
    [
      Run,
      "setAside",
      (run, setAside) => ((ending) => ((run.scope = ending.scope), ending))(setAside()),
    ],
  ],
  [
    "a cancellation does not wait for branches",
    /before|TypeError/,
    [
      Fork,
      "interrupt",
      (fork, interrupt) => (fork.run.isCancelled() && fork.finish(), interrupt()),
    ],
  ],
  ["a branch's exception is dropped", /exception was lost/, [Fork, "discard", () => {}]],
])("the property fails if %s", async (_, message, change) => {
  sabotage(...change);
  await expect(checkAll()).rejects.toThrow(message);
});

/** A step that starts another, and then binds once more before it gives the value. */
function thenCancellable(start) {
  return App.pure().andThen({ base: App.get.base, step: { start } }).flatMap(App.pure).step;
}
