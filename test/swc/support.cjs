// The real hosts, each with the build of the plugin that fits it.
const { join } = require("node:path");
const babel = require("@babel/core");

const root = join(__dirname, "../..");

/** Where SWC keeps the machine code that it compiles from a .wasm file. */
const cacheRoot = join(root, "node_modules/.cache/swc");

function hostOf(name, entry) {
  const swc = require(name);

  /** Options for `transformSync`; `jsc` and `module` add to the defaults. */
  function optionsFor(file, { plugin = [entry, {}], runPluginFirst = false, jsc, ...rest } = {}) {
    const { filename = join(root, "input.js"), isScript, isTypeScript, hasJsx } = file;
    const parser = isTypeScript
      ? { syntax: "typescript", tsx: hasJsx, decorators: true }
      : { syntax: "ecmascript", jsx: hasJsx, explicitResourceManagement: true };
    const experimental = { cacheRoot, runPluginFirst, plugins: plugin ? [plugin] : [] };
    return {
      filename,
      swcrc: false,
      isModule: !isScript,
      jsc: { parser, target: "esnext", experimental, ...jsc },
      ...rest,
    };
  }

  const compile = (file, options) => swc.transformSync(file.input, optionsFor(file, options));
  const transform = (file, options) => compile(file, options).code;
  return { name: `SWC ${swc.version}`, package: name, entry, optionsFor, compile, transform };
}

const hosts = [
  hostOf("@swc/core", "state.macro/swc-plugin"),
  hostOf("swc-core-1.15", "state.macro/swc-plugin/1.15"),
];

/** Every host, with the plugin after and before SWC's own lowering. */
const setups = hosts.flatMap((host) =>
  [false, true].map((runPluginFirst) => ({
    name: `${host.name}, runPluginFirst ${runPluginFirst ? "on" : "off"}`,
    transform: (file, options) => host.transform(file, { runPluginFirst, ...options }),
  })),
);

const numberGeneratedNames = {
  visitor: {
    Program(program) {
      const bindings = new Set();
      program.traverse({
        Identifier({ node, scope }) {
          if (/^_[a-z]/i.test(node.name)) bindings.add(scope.getBinding(node.name));
        },
        "EmptyStatement|ExportNamedDeclaration"(path) {
          const isEmpty =
            path.isEmptyStatement() || !(path.node.declaration ?? path.node.specifiers[0]);
          if (isEmpty && path.inList) path.remove();
        },
        StringLiteral: ({ node }) => void delete node.extra,
      });
      bindings.delete(undefined);
      for (const [index, { scope, identifier }] of [...bindings].entries()) {
        scope.rename(identifier.name, `$${index}`);
      }
    },
  },
};

/** JavaScript in one layout, with no comments, and with generated variables numbered in order. */
function normalize(code) {
  return babel.transformSync(code, {
    configFile: false,
    babelrc: false,
    sourceType: "unambiguous",
    comments: false,
    plugins: [numberGeneratedNames],
  }).code;
}

module.exports = { root, hosts, setups, normalize };
