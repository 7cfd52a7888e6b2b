// Small programs that every host is given, and what to look for in its output.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** `stack` uses threading alone; `counter` needs the runtime. */
export const library = {
  "src/stack.ts": `import { defineState } from "state.macro";

const { stateful, withState, $ } = defineState<number[]>();

const push = stateful((n: number) => $.state.push(n));

export function doubled(numbers: number[]): number[] {
  withState([]);
  for (const n of numbers) $(push)(n * 2);
  return $.state;
}

export const explode = stateful(() => {
  throw new Error("size " + $.state.length);
});
`,
  "src/counter.ts": `import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

const Counter = StateT.result<number, string>();
const { stateT, $ } = defineStateT(Counter);

const next = stateT(() => {
  const id = $.get();
  if (id > 9) return $(Counter.fail("too many"));
  $.set(id + 1);
  return id;
});

export const pair = stateT(() => [$(next()), $(next())]);
`,
};

export const IMPORTS = `import { pair } from "./counter";\nimport { doubled, explode } from "./stack";\n`;
export const RESULTS = "[doubled([1, 2]), pair().run(5), Object(pair().run(9)).error]";
export const results = [[2, 4], { ok: true, value: [7, [5, 6]] }, "too many"];

/** Where `explode` makes its error. */
export const EXPLOSION = "stack.ts:14:9";

/** A test file for Jest or Vitest. */
export const libraryTest = `${IMPORTS}
test("expands", () => expect(${RESULTS}).toEqual(${JSON.stringify(results)}));
`;

/** A file whose third line is refused as `outside-block`. */
export const MISTAKE = `import { $ } from "state.macro";

export const oops = $.state;
`;

/** Texts that no minifier changes: from the macro, its error catalogue, Babel, and the runtime. */
export const MACRO_OR_BABEL = /without being expanded|["'`]state\.macro["'`]|outside-block|BABEL_/;
export const RUNTIME = /StateTError/;

/** The paths of the scripts under a folder whose text matches. */
export function scriptsMatching(folder, pattern) {
  return readdirSync(folder, { recursive: true }).filter(
    (file) => /\.[cm]?js$/.test(file) && pattern.test(readFileSync(join(folder, file), "utf8")),
  );
}

/** A package that was published unexpanded. `size([1, 2])` is 2. */
export const rawDependency = {
  "node_modules/raw/package.json": { name: "raw", type: "module", exports: "./index.js" },
  "node_modules/raw/index.js": `import { $, stateful } from "state.macro";
export const size = stateful(() => $.state.length);
`,
};

/** What a build says of a file that went around the macro. */
export const MISSED = "imports the macro, but was not expanded";

/** A file that builds, with a warning at its sixth line. */
export const FORGOTTEN = `import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
const Bank = StateT.result<number, string>();
const { stateT } = defineStateT(Bank);
export const secret = stateT((admin: boolean) => {
  if (!admin) Bank.fail("forbidden");
  return "secret";
});
`;

export const WARNING = /:6:15: warning: state\.macro\(unbound-action\)/;

/** To follow the counter. A short run leaves the block's second copy, its generator, unused. */
export const DEEP_SUM = `const { stateT: deep, $: bind } = defineStateT(Counter, { deep: true });
export const sum = deep((n: number): number => {
  if (n === 0) return 0;
  const doubled = [n].map((item) => {
    return item * 2;
  });
  return doubled[0] + bind(sum(n - 1));
});`;
