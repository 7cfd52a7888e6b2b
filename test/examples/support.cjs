const { readdirSync, readFileSync } = require("node:fs");
const { join, posix } = require("node:path");
const { format } = require("node:util");
const { transformSync } = require("@babel/core");
const { hosts, root } = require("../swc/support.cjs");

const [swc] = hosts;

/** Each turns a TypeScript file into CommonJS, with the macro expanded. */
const TRANSFORMS = {
  Babel: (filename, input) =>
    transformSync(input, {
      filename,
      configFile: false,
      presets: ["@babel/preset-typescript"],
      plugins: ["state.macro/babel", "@babel/plugin-transform-modules-commonjs"],
    }).code,
  SWC: (filename, input) =>
    swc.transform({ filename, input, isTypeScript: true }, { module: { type: "commonjs" } }),
};

/** An example's TypeScript files, as `{ name: text }`. */
function sourcesOf(example) {
  const folder = join(root, "examples", example);
  const names = readdirSync(folder).filter((name) => name.endsWith(".ts"));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

/** Compiles and runs an example's files on demand. `printed()` is what they have logged. */
function openExample(example, compiler) {
  const sources = sourcesOf(example);
  const modules = new Map();
  const lines = [];
  const console = { log: (...values) => lines.push(`${format(...values)}\n`) };

  function load(specifier) {
    if (!specifier.startsWith("./")) return require(specifier);
    const name = posix.normalize(specifier).replace(/(\.ts)?$/, ".ts");
    if (!modules.has(name)) {
      modules.set(name, {});
      const code = TRANSFORMS[compiler](join(root, "examples", example, name), sources[name]);
      new Function("exports", "require", "console", code)(modules.get(name), load, console);
    }
    return modules.get(name);
  }
  return { load, printed: () => lines.join("") };
}

module.exports = { TRANSFORMS, sourcesOf, openExample };
