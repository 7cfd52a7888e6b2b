// What the plugin adds to an SWC build, beside a plugin that does nothing and beside Babel.
// Needs Rust, to build that plugin from swc-plugin/do-nothing.
import babel from "@babel/core";
import swc from "@swc/core";
import babelPlugin from "state.macro/babel";
import { rustToolchain } from "../../scripts/rust-toolchain.js";
import { reportTarget, timeEach } from "../measure.js";
import { monadicFile, threadingFile } from "../sources.js";

const BLOCKS = 200;
const MACRO = "state.macro/swc-plugin";
const DO_NOTHING = rustToolchain().buildWasm("do_nothing");

function withSwc(code, plugin) {
  const experimental = {
    cacheRoot: "node_modules/.cache/swc",
    plugins: plugin ? [[plugin, {}]] : [],
  };
  const jsc = { parser: { syntax: "typescript" }, target: "es2022", experimental };
  return () => swc.transformSync(code, { filename: "file.ts", swcrc: false, jsc }).code;
}

function withBabel(code) {
  const base = { filename: "file.ts", configFile: false, babelrc: false, compact: false };
  const options = { ...base, presets: ["@babel/preset-typescript"], plugins: [babelPlugin] };
  return () => babel.transformSync(code, options).code;
}

function print(title, times) {
  const columns = Object.entries(times).map(([name, time]) => `${name} ${time.toFixed(1)} ms`);
  console.log(`${title}: ${columns.join(", ")}`);
}

for (const [kind, fileOf] of Object.entries({ threading: threadingFile, monadic: monadicFile })) {
  const source = fileOf(BLOCKS);
  const expanded = withSwc(source, MACRO)();
  if (expanded.includes("$(")) throw new Error("The plugin did not expand the file.");

  const times = await timeEach(
    {
      plugin: withSwc(source, MACRO),
      "do-nothing plugin": withSwc(source, DO_NOTHING),
      "do-nothing plugin on the expansion": withSwc(expanded, DO_NOTHING),
      "no plugin": withSwc(source),
    },
    { rounds: 61 },
  );
  const title = `${BLOCKS} ${kind} blocks`;
  print(title, { ...times, ...(await timeEach({ Babel: withBabel(source) })) });
  // On the expansion, both sides pay for SWC's later passes over the same amount of code.
  const ratio = times.plugin / times["do-nothing plugin on the expansion"];
  reportTarget(`${title}, against the do-nothing plugin on the expansion`, ratio, { atMost: 1.25 });
}

const plain = withSwc(threadingFile(BLOCKS), MACRO)();
const times = await timeEach(
  {
    plugin: withSwc(plain, MACRO),
    "do-nothing plugin": withSwc(plain, DO_NOTHING),
    "no plugin": withSwc(plain),
  },
  { rounds: 61 },
);
print("A file without the import", times);
const ratio = times.plugin / times["do-nothing plugin"];
reportTarget("a file without the import, against the do-nothing plugin", ratio, { atMost: 1 });
