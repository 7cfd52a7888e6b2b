const { parse } = require("@babel/parser");
const { transformSync, types } = require("@babel/core");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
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

const operandsOf = (node, operator) =>
  node.operator === operator
    ? [node.left, node.right].flatMap((side) => operandsOf(side, operator))
    : [node];

/** The syntax tree of a text, with nothing of its layout. */
function treeOf(code, filename) {
  const { program } = parse(code, parserOptions(filename));
  function keep(key, value) {
    if (LAYOUT.test(key)) return;
    // Babel prints `(a, (b, c))` and `a && (b && c)` without the inner parentheses.
    if (value?.type === "LogicalExpression") {
      return { [value.operator]: operandsOf(value, value.operator) };
    }
    if (value?.type === "SequenceExpression") return { sequence: flatten(value) };
    return typeof value === "bigint" ? `${value}` : value;
  }
  return JSON.parse(JSON.stringify(program, keep));
}

/** Without indentation, which changes when the code around a comment moves. */
const commentsOf = (code, filename) =>
  parse(code, parserOptions(filename)).comments.map(({ value }) => value.replace(/^[ \t]+/gm, ""));

/** The same transform under Babel: its `ast`, and its `code` as Babel prints it. */
function expandWithBabel(source, filename) {
  const { sourceType, plugins } = parserOptions(filename);
  const options = { ...ALONE, filename, sourceType, parserOpts: { plugins }, plugins: [plugin] };
  return transformSync(source, { ...options, comments: false, ast: true });
}

function namesOf(tree) {
  const names = [];
  types.traverseFast(tree, (node) => void (node.type === "Identifier" && names.push(node)));
  return names;
}

/** The user's names whose place Babel's tree knows, and which the map does not lead back to it. */
function misplacedNames({ code, map }, babelTree, filename) {
  const traced = new TraceMap(map);
  const printed = namesOf(parse(code, parserOptions(filename)));
  return namesOf(babelTree).flatMap(({ name, loc, start }, index) => {
    if (!loc || start === undefined || loc.identifierName !== name) return [];
    const { line, column } = originalPositionFor(traced, printed[index].loc.start);
    const isRight = line === loc.start.line && column === loc.start.column;
    return isRight ? [] : `${name} at ${loc.start.line}:${loc.start.column}, not ${line}:${column}`;
  });
}

const codeOf = (source, filename = "file.ts") =>
  expandSource(source, filename, { warn() {} })?.code ?? source;

module.exports = {
  codeOf,
  commentsOf,
  expand,
  expandSource,
  expandWithBabel,
  misplacedNames,
  treeOf,
};
