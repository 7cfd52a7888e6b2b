// What the macro adds to a Babel build. A file's hand-written twin is its own expansion.
import { transformSync } from "@babel/core";
import plugin from "state.macro/babel";
import { reportTarget, timeEach } from "../measure.js";
import { monadicFile, threadingFile } from "../sources.js";

const BLOCKS = 200;
const base = { filename: "file.ts", configFile: false, babelrc: false, compact: false };
const SETUPS = {
  "TypeScript preset": { presets: ["@babel/preset-typescript"] },
  "no preset": { parserOpts: { plugins: ["typescript"] } },
};

function build(code, setup, plugins) {
  const options = { ...base, ...setup, plugins };
  return () => transformSync(code, options).code;
}

const withMacro = [plugin];
const twinOf = (code) => build(code, SETUPS["no preset"], withMacro)();

for (const [kind, fileOf] of Object.entries({ threading: threadingFile, monadic: monadicFile })) {
  const source = fileOf(BLOCKS);
  const twin = twinOf(source);
  for (const [name, setup] of Object.entries(SETUPS)) {
    const tasks = { macro: build(source, setup, withMacro), twin: build(twin, setup, []) };
    if (tasks.macro() !== tasks.twin()) throw new Error("The twin compiles to other code.");
    const times = await timeEach(tasks, { warmUp: 10, rounds: 41 });
    const label = `${BLOCKS} ${kind} blocks, ${name} (${times.macro.toFixed(0)} ms), against the twin`;
    console.log(`       ${label}: ${(times.macro / times.twin).toFixed(2)}`);
  }

  // Ten builds of the small file, so that both sides pay for garbage collection alike.
  const setup = SETUPS["TypeScript preset"];
  const small = build(source, setup, withMacro);
  const times = await timeEach(
    {
      tenSmall: () => Array.from({ length: 10 }, small),
      large: build(fileOf(BLOCKS * 10), setup, withMacro),
    },
    { warmUp: 1, rounds: 7 },
  );
  reportTarget(`ten times the ${kind} blocks`, (10 * times.large) / times.tenSmall, { atMost: 12 });
}

const plain = twinOf(threadingFile(BLOCKS / 4));
const setup = SETUPS["TypeScript preset"];
const times = await timeEach(
  { plugin: build(plain, setup, withMacro), none: build(plain, setup, []) },
  { warmUp: 20, rounds: 301 },
);
reportTarget("a file without the import", times.plugin / times.none, { atMost: 1.03 });
