const { parse } = require("@babel/parser");
const { transformSync } = require("@babel/core");
const { expand, expandSource } = require("../../dist/cjs/macro/expander/index.js");
const plugin = require("state.macro/babel").default;

const ALONE = { configFile: false, babelrc: false, browserslistConfigFile: false };
const LAYOUT = /^(start|end|loc|range|extra|errors|comments|\w+Comments|shorthand)$/;

function parserOptions(filename) {
  const plugins = [/\.tsx?$/.test(filename) && "typescript", /x$/.test(filename) && "jsx"];
  return { sourceType: "unambiguous", plugins: [...plugins.filter(Boolean), "decorators"] };
}

const flatten = (node) =>
  node.type === "SequenceExpression" ? node.expressions.flatMap(flatten) : [node];

/** The syntax tree of a text, with nothing of its layout. */
function treeOf(code, filename) {
  const { program } = parse(code, parserOptions(filename));
  function keep(key, value) {
    if (LAYOUT.test(key)) return;
    // Babel prints `(a, (b, c))` without the inner parentheses.
    if (value?.type === "SequenceExpression") return { sequence: flatten(value) };
    return typeof value === "bigint" ? `${value}` : value;
  }
  return JSON.parse(JSON.stringify(program, keep));
}

const commentsOf = (code, filename) =>
  parse(code, parserOptions(filename)).comments.map(({ value }) => value);

/** The same transform, printed by Babel. */
function expandWithBabel(source, filename) {
  const { sourceType, plugins } = parserOptions(filename);
  const options = { ...ALONE, filename, sourceType, parserOpts: { plugins }, plugins: [plugin] };
  return transformSync(source, { ...options, comments: false }).code;
}

const codeOf = (source, filename = "file.ts") =>
  expandSource(source, filename, { warn() {} })?.code ?? source;

module.exports = { codeOf, commentsOf, expand, expandSource, expandWithBabel, treeOf };
