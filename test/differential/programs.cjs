// Puts a random body into whole files: one that uses the macro, and one for the oracle.
const { combinators } = require("../../macro/transform/analysis/methods.json");
const { randomBody } = require("./grammar.cjs");
const createWorld = require("./world.cjs");

const TOOLS = Object.keys(createWorld(0).tools);
const FORWARDERS = TOOLS.map((name) => `${name} = (...args) => tools.${name}(...args)`);

/** What a body calls. They stand in its own file, or in one that it imports. */
const HELPERS = `
const step = BLOCK(value, effect) {
  SET(stateOf((note(GET), make(-2))));
  effect?.();
  if (fails()) «P.fail(make(-3))»;
  return value;
END;
const frail = BLOCK(value) {
  SET(stateOf(«step(value)»));
  if (fails() || fails()) throw box(value);
  return often() ? «P.fail(make(-4))» : value;
END;
const ready = step("ready");
const [far] = [frail];
const plain = (value) => (note(value), step(value));
const foreign = (value) => ({ ${Object.keys(combinators).map((name) => `${name}: () => plain("${name}")`)} });
const chosen = (value) => (note("chosen"), value);
const own = METHOD(value) { note(this === shelf); return «frail(value)»; END;
const shelf = { get ready() { return chosen(ready); }, get frail() { return chosen(own); } };
const boxed = BLOCK(value) { return box(«step(value)»); END;
const nested = BLOCK(first, second) { «step(first)»; return «plain(second)»; END;`;

const HELPER_NAMES = HELPERS.match(/(?<=^const \[?)\w+/gm);
const IMPORTED = ["P", "useTools", ...TOOLS, ...HELPER_NAMES];

/** A block has no `this`, or has its own as a `function`, or is an arrow in a method. */
function mainAround(body, { home }, isOracle) {
  const members = "ready, frail";
  const block = `(parameter) {\n${body}\n`;
  if (!home) return `const main = BLOCK${block}END;\nconst start = () => main("argument");`;
  const create = isOracle
    ? `block({ __proto__: Object.getPrototypeOf(this), ASYNC *main${block}} }.main.bind(this))`
    : `BLOCK${block}END`;
  return home === "method"
    ? `const host = { ${members}, create() { return ${create}; } };
const start = () => adopt(host).create()("argument");`
    : `const host = { ${members}, main: METHOD${block}END };
const start = () => adopt(host).main("argument");`;
}

const programAround = (body, style, isOracle) => `
let swapped;
const swap = (f) => void (swapped = f);
${mainAround(body, style, isOracle)}
const late = BLOCK(value) { return «far(value)»; END;`;

const DOLLAR = { GET: "$.get()", SET: "$.set" };
const YIELD = { "«": "(yield* (", "»": "))" };

/** How each way to write a block spells the marks of a program. */
const SPELLINGS = {
  dollar: {
    ...DOLLAR,
    BLOCK: "stateT(ASYNC $1 =>",
    METHOD: "stateT(ASYNC function $1",
    "«": "$(",
    "»": ")",
  },
  yield: { ...DOLLAR, ...YIELD, BLOCK: "stateT(ASYNC function* $1" },
  gen: {
    ...YIELD,
    BLOCK: "P.gen(ASYNC function* $1",
    GET: "(yield* P.gets((s) => [s]))[0]",
    SET: "yield* set",
  },
  oracle: {
    BLOCK: "block(ASYNC function* $1",
    "«": "(yield ",
    "»": ")",
    GET: "(0, cell.state)",
    SET: "set",
  },
};

function spell(text, isAsync, spelling) {
  const marks = SPELLINGS[spelling];
  return text
    .replace(/⟦(.*?)¦(.*?)⟧/g, spelling === "oracle" ? "$2" : "$1")
    .replace(/BLOCK(\(.*?\))/g, marks.BLOCK)
    .replace(/METHOD(\(.*?\))/g, marks.METHOD ?? marks.BLOCK)
    .replaceAll("ASYNC ", isAsync ? "async " : "")
    .replace(/[«»]|GET|SET|END/g, (mark) => marks[mark] ?? "})");
}

const load = (names, from, isModule) =>
  isModule ? `import { ${names} } from "${from}";` : `const { ${names} } = require("${from}");`;

const publish = (names, isModule) =>
  isModule ? `export { ${names} };` : `module.exports = { ${names} };`;

const preamble = (isModule) => `"use strict";
${load("defineStateT", "state.macro", isModule)}
${load("StateT", "state.macro/runtime", isModule)}`;

const kitOf = ({ spelling, isDeep }) =>
  spelling === "gen"
    ? "const set = (state) => P.modify(() => state);"
    : `const { stateT, $ } = defineStateT(P${isDeep ? ", { deep: true }" : ""});`;

const helpersOf = (style) =>
  `const P = StateT.${style.isAsync ? "asyncResult" : "result"}();
${kitOf(style)}${spell(HELPERS, style.isAsync, style.spelling)}`;

const OWN_TOOLS = `let tools;\nconst useTools = (given) => void (tools = given), ${FORWARDERS};`;
const OWN_LIBRARY = "const library = { step, frail, ready };";

/** The file that a program imports as `./library`. */
exports.librarySource = (style, isModule) =>
  [preamble(isModule), OWN_TOOLS, helpersOf(style), publish(IMPORTED, isModule)].join("\n");

/** A kit at the top of a file is compiled further than one in a function, so both are written. */
exports.macroSource = function (body, style, isModule) {
  const program = spell(programAround(body, style), style.isAsync, style.spelling);
  const run = `swap(step); return start().run(stateOf("start"), options);`;
  const atTop = `${program}\nfunction run(given, options) { useTools(given); ${run} }`;
  const imports = [
    load(IMPORTED, "./library", isModule),
    isModule ? 'import * as library from "./library";' : 'const library = require("./library");',
  ];
  const parts = {
    imported: [...imports, kitOf(style), atTop],
    top: [OWN_TOOLS, helpersOf(style), OWN_LIBRARY, atTop],
    function: [
      `function run({ ${TOOLS} }, options) {`,
      helpersOf(style),
      OWN_LIBRARY,
      program,
      run,
      "}",
    ],
  };
  return [preamble(isModule), ...parts[style.helpers], publish("run", isModule)].join("\n");
};

exports.oracleSource = (body, style) => `"use strict";
exports.run = ({ ${TOOLS} }, { cell, P, block, set, run, failure, edits, loops, unawaited }) => {
${spell(HELPERS + OWN_LIBRARY + programAround(body, style, true), style.isAsync, "oracle")}
swap(step);
return run(start(), stateOf("start"));
};`;

/** The kind of form that a program has far more of than usual. */
const FOCUSES = [undefined, "chains", "callbacks", "edits", "finally", "templates", undefined];

exports.styleOf = function (seed, forced) {
  const style = {
    isAsync: seed % 3 === 0,
    spelling: seed % 5 === 4 ? "yield" : "dollar",
    isDeep: seed % 7 >= 5,
    helpers: ["function", "top", "imported", "imported"][seed % 4],
    focus: FOCUSES[(seed % 13) % FOCUSES.length],
    ...forced,
  };
  const home = [undefined, "function", style.spelling === "dollar" ? "method" : undefined];
  return { home: home[(seed % 11) % 3], ...style };
};

exports.dollarBody = (seed, isAsync) => spell(randomBody(seed, { isAsync }), isAsync, "dollar");
