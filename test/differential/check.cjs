// Runs random blocks twice, expanded and as generators, and compares value, state, error and log.
const { transformSync } = require("@babel/core");
const { runCommonJs } = require("../support/run.cjs");
const { randomBody } = require("./grammar.cjs");
const createOracle = require("./oracle.cjs");
const createWorld = require("./world.cjs");

/** Each program runs in this many worlds, which fail and branch at different points. */
const WORLDS = 3;
const TOOLS = Object.keys(createWorld(0).tools).join(", ");

const blocksAround = (body) => `
const step = BLOCK(value, effect) {
  SET([note(GET), make(-2)]);
  effect?.();
  if (fails()) «P.fail(make(-3))»;
  return value;
END;
const ready = step("ready");
const library = { step };
const plain = (value) => (note(value), step(value));
const boxed = BLOCK(value) { return box(«step(value)»); END;
const nested = BLOCK(first, second) { «step(first)»; return «plain(second)»; END;
const main = BLOCK(parameter) {
${body}
END;`;

function macroSource(body, isAsync) {
  const blocks = blocksAround(body)
    .replace(/BLOCK(\(.*?\))/g, `stateT(${isAsync ? "async " : ""}$1 =>`)
    .replace(
      /[«»]|GET|SET|END/g,
      (mark) => ({ "«": "$(", "»": ")", GET: "$.get()", SET: "$.set", END: "})" })[mark],
    );
  return `"use strict";
const { defineStateT } = require("state.macro");
const { StateT } = require("state.macro/runtime");
exports.run = ({ ${TOOLS} }) => {
const P = StateT.${isAsync ? "asyncResult" : "result"}();
const { stateT, $ } = defineStateT(P);${blocks}
return main("argument").run("start");
};`;
}

function oracleSource(body, isAsync) {
  const blocks = blocksAround(body)
    .replace(/BLOCK/g, `block(${isAsync ? "async " : ""}function* `)
    .replace(
      /[«»]|GET|SET|END/g,
      (mark) => ({ "«": "(yield ", "»": ")", GET: "(0, cell.state)", SET: "set", END: "})" })[mark],
    );
  return `"use strict";
exports.run = ({ ${TOOLS} }, { cell, P, block, set, run }) => {${blocks}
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

const macroPlugin = require("state.macro/babel").default;
exports.expandWithBabel = (source) => compileWithBabel(source, [macroPlugin]);

/**
 * Checks the programs of `count` seeds from `firstSeed`. `compile` turns a script that uses the macro
 * into one that Node can run. Gives the first disagreement, if any, and how the runs ended.
 */
exports.checkPrograms = async function ({ firstSeed = 0, count, compile }) {
  const endings = { value: 0, failure: 0, exception: 0 };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const isAsync = seed % 3 === 0;
    const body = randomBody(seed, isAsync);
    const source = macroSource(body, isAsync);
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
