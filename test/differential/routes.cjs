// The ways from a file that uses the macro to CommonJS. `compile` gives `{ code, map }`. A route that
// goes through another compiler also has `lower`, which is that compiler with no macro.
const babel = require("@babel/core");
const macro = require("state.macro/babel").default;
const { layOut } = require("../expander/layouts.cjs");
const { expandSource } = require("../expander/support.cjs");
const { hosts } = require("../swc/support.cjs");
const createRandom = require("./random.cjs");
const refuseSharedNodes = require("./shared-nodes.cjs");

const ALONE = { configFile: false, babelrc: false, browserslistConfigFile: false };
const MACRO = [macro, refuseSharedNodes];
const COMMON_JS = [require("@babel/plugin-transform-modules-commonjs").default];
const env = (targets) => [[require("@babel/preset-env").default, { targets }]];
const [NODE, ES5] = [env({ node: "20" }), env({ ie: "11" })];

/** Node 20 has no `using`. Other syntax is left for the engine to run. */
const hasUsing = (source) => /\busing\b/.test(source);

function babelRoute(isModule, presets) {
  const compiler = (plugins) => (source) =>
    babel.transformSync(source, {
      ...ALONE,
      sourceType: isModule ? "module" : "script",
      sourceMaps: true,
      plugins: [...plugins, ...(isModule ? COMMON_JS : [])],
      presets: presets ?? (hasUsing(source) ? NODE : []),
    });
  return { isModule, compile: compiler(MACRO), lower: isModule ? compiler([]) : undefined };
}

function withoutUsing(code) {
  if (!hasUsing(code)) return code;
  return babel.transformSync(code, { ...ALONE, sourceType: "script", presets: NODE }).code;
}

function swcRoute(isModule, target) {
  const compiler = (options) => (input) =>
    hosts[0].compile(
      { input, isScript: !isModule },
      {
        sourceMaps: true,
        jsc: { target },
        module: isModule ? { type: "commonjs" } : undefined,
        ...options,
      },
    );
  return { isModule, compile: compiler(), lower: compiler({ plugin: null }) };
}

/** Names that can be changed, as the log would show one that became a key. */
const NEVER_KEYS = /^(turn|current|moving|swap|start|r\d+)$/;

function compileText(source) {
  const { code, map } = expandSource(source, "input.cjs", { warn() {} });
  return hasUsing(code) ? { code: withoutUsing(code) } : { code, map };
}

exports.routes = {
  babel: babelRoute(false),
  "babel-commonjs": babelRoute(true),
  // Neither compiler can lower a pattern that assigns to a member of `super`.
  "babel-es5": { ...babelRoute(true, ES5), style: { avoidsSuper: true } },
  swc: swcRoute(false, "es2022"),
  "swc-commonjs": swcRoute(true, "es2022"),
  "swc-es5": { ...swcRoute(true, "es5"), style: { avoidsSuper: true } },
  expander: { compile: compileText },
  // Random comments, line breaks and names, and often no semicolons. The lines are no longer known.
  "expander-layouts": {
    compile: (source, seed) =>
      seed === undefined
        ? compileText(source)
        : { code: compileText(layOut(source, createRandom(seed), NEVER_KEYS)).code },
  },
};

/** The macro's work alone, as text. */
exports.expandAlone = (source) =>
  babel.transformSync(source, { ...ALONE, sourceType: "unambiguous", plugins: MACRO }).code;

exports.withoutUsing = withoutUsing;
