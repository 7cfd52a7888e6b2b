// Runs random blocks twice, expanded and as generators, and compares value, state, error and log.
const { transformSync } = require("@babel/core");
const { runCommonJs } = require("../support/run.cjs");
const { randomBody } = require("./grammar.cjs");
const createOracle = require("./oracle.cjs");
const createWorld = require("./world.cjs");

/** Each program runs in this many worlds, which fail and branch at different points. */
const WORLDS = 3;
const TOOLS = Object.keys(createWorld(0).tools);
const COMBINATORS = [
  ...["orElse", "orElseIf", "recover", "attempt", "outcome"],
  ...["map", "mapError", "flatMap", "catchThrown", "ensuring"],
];

const blocksAround = (body) => `
const step = BLOCK(value, effect) {
  SET([note(GET), make(-2)]);
  effect?.();
  if (fails()) «P.fail(make(-3))»;
  return value;
END;
const frail = BLOCK(value) {
  SET([«step(value)»]);
  if (fails() || fails()) throw box(value);
  return often() ? «P.fail(make(-4))» : value;
END;
const ready = step("ready");
const library = { step };
const [far] = [frail];
const plain = (value) => (note(value), step(value));
const foreign = (value) => ({ ${COMBINATORS.map((name) => `${name}: () => plain("${name}")`)} });
let swapped;
const swap = (f) => void (swapped = f);
const boxed = BLOCK(value) { return box(«step(value)»); END;
const nested = BLOCK(first, second) { «step(first)»; return «plain(second)»; END;
const main = BLOCK(parameter) {
${body}
END;
const late = BLOCK(value) { return «far(value)»; END;`;

/** How each way to write a block spells the marks of a program. */
const SPELLINGS = {
  dollar: { BLOCK: "stateT(ASYNC $1 =>", "«": "$(", "»": ")", GET: "$.get()", SET: "$.set" },
  yield: {
    BLOCK: "stateT(ASYNC function* $1",
    "«": "(yield* (",
    "»": "))",
    GET: "$.get()",
    SET: "$.set",
  },
  gen: {
    BLOCK: "P.gen(ASYNC function* $1",
    "«": "(yield* (",
    "»": "))",
    GET: "(yield* P.gets((s) => [s]))[0]",
    SET: "yield* set",
  },
  oracle: {
    BLOCK: "block(ASYNC function* $1",
    "«": "(yield ",
    "»": ")",
    GET: "(0, cell.state)",
    SET: "set",
    open: "try {",
    close: "}",
    watch: "catch (thrown) { cell.threw = true; throw thrown; }",
  },
};

function spell(body, isAsync, marks) {
  return blocksAround(body)
    .replace(/BLOCK(\(.*?\))/g, marks.BLOCK.replace("ASYNC ", isAsync ? "async " : ""))
    .replace(/\/\*(open|close|watch)\*\//g, (_, mark) => marks[mark] ?? "")
    .replace(/[«»]|GET|SET|END/g, (mark) => marks[mark] ?? "})");
}

/** A kit at the top of a file is compiled further than one in a function, so both are written. */
function macroSource(body, { isAsync, spelling, isDeep, isAtTop }) {
  const family = `const P = StateT.${isAsync ? "asyncResult" : "result"}();`;
  const kit =
    spelling === "gen"
      ? "const set = (state) => P.modify(() => state);"
      : `const { stateT, $ } = defineStateT(P${isDeep ? ", { deep: true }" : ""});`;
  const blocks = `${family}\n${kit}${spell(body, isAsync, SPELLINGS[spelling])}`;
  const run = `swap(step); return main("argument").run("start");`;
  const forwarders = TOOLS.map((name) => `${name} = (...args) => tools.${name}(...args)`);
  return `"use strict";
const { defineStateT } = require("state.macro");
const { StateT } = require("state.macro/runtime");
${
  isAtTop
    ? `let tools; const ${forwarders};\n${blocks}\nexports.run = (given) => { tools = given; ${run} };`
    : `exports.run = ({ ${TOOLS} }) => {\n${blocks}\n${run}\n};`
}`;
}

function oracleSource(body, isAsync) {
  return `"use strict";
exports.run = ({ ${TOOLS} }, { cell, P, block, set, run }) => {${spell(body, isAsync, SPELLINGS.oracle)}
swap(step);
return run(main("argument"), "start");
};`;
}

/** Node 20 has no `using`. Other syntax is left for the engine to run. */
function compileWithBabel(source, plugins) {
  const env = [require.resolve("@babel/preset-env"), { targets: { node: "20" } }];
  const presets = source.includes("using ") ? [env] : [];
  if (plugins.length + presets.length === 0) return source;
  const options = { configFile: false, babelrc: false, browserslistConfigFile: false };
  return transformSync(source, { ...options, sourceType: "script", plugins, presets }).code;
}

async function observe(run, worldSeed, oracle) {
  const { tools, report } = createWorld(worldSeed);
  try {
    return report(await run(tools, oracle));
  } catch (thrown) {
    return report({ thrown });
  }
}

const styleOf = (seed) => ({
  isAsync: seed % 3 === 0,
  spelling: seed % 5 === 4 ? "yield" : "dollar",
  isDeep: seed % 7 === 6,
  isAtTop: seed % 4 > 0,
});

exports.randomSource = (seed) =>
  macroSource(randomBody(seed, styleOf(seed).isAsync), styleOf(seed));

const macroPlugin = require("state.macro/babel").default;
exports.expandWithBabel = (source) => compileWithBabel(source, [macroPlugin]);

/**
 * Checks the programs of `count` seeds from `firstSeed`. `compile` turns a script that uses the macro
 * into one that Node can run; `spelling` and `isDeep` fix what is otherwise mixed.
 * Gives the first disagreement, if any, and how the runs ended.
 */
exports.checkPrograms = async function ({ firstSeed = 0, count, compile, ...forced }) {
  const endings = { value: 0, failure: 0, exception: 0 };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { isAsync } = styleOf(seed);
    const body = randomBody(seed, isAsync);
    const source = macroSource(body, { ...styleOf(seed), ...forced });
    const code = await compile(source);
    const expanded = runCommonJs(code).run;
    const reference = runCommonJs(compileWithBabel(oracleSource(body, isAsync), [])).run;
    for (let world = seed * WORLDS; world < (seed + 1) * WORLDS; world++) {
      const expected = await observe(reference, world, createOracle(isAsync));
      const actual = await observe(expanded, world);
      const step = expected.findIndex((event, index) => event !== actual[index]);
      if (step >= 0) {
        const near = (events) => events.slice(Math.max(0, step - 3), step + 3);
        const disagreement = { seed, expected: near(expected), actual: near(actual), source, code };
        return { disagreement, endings };
      }
      const last = expected.at(-1);
      endings[
        last.startsWith("{thrown")
          ? "exception"
          : /^.ok: boolean true/.test(last)
            ? "value"
            : "failure"
      ]++;
    }
  }
  return { endings };
};
