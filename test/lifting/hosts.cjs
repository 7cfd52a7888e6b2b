// Each transform as a function from text to text, with no lowering to blur what it did.
const { transformSync } = require("@babel/core");
const { setups } = require("../swc/support.cjs");

const plugins = [require("state.macro/babel").default];

function throughBabel({ input, isScript, isTypeScript }) {
  const parserOpts = { plugins: isTypeScript ? ["typescript"] : [] };
  const sourceType = isScript ? "script" : "module";
  return transformSync(input, { configFile: false, sourceType, parserOpts, plugins }).code;
}

exports.throughBabel = throughBabel;
exports.transforms = [{ name: "Babel", transform: throughBabel }, setups[0], setups.at(-1)];
