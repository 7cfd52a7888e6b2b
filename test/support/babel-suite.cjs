// The corpus through both front doors. Takes the Babel to use, so that Babel 7 and 8 share it.
const assert = require("node:assert/strict");
const { writeFileSync } = require("node:fs");
const { refused, runnable } = require("./fixtures.cjs");
const { resultOf } = require("./run.cjs");

// babel-plugin-macros never calls the macro for these: it skips re-exports and other ways to load
// a module, and fails by itself on a namespace import.
const BEYOND_MACROS =
  /^errors\/(reexport|import-namespace|import-dynamic|import-equals|require-member|require-rest)/;

/** `host` holds a `require` that finds Babel, and `describe` and `test`. */
exports.defineBabelSuite = function ({ require: load, describe, test }) {
  const babel = load("@babel/core");
  const preset = (name, options = {}) => [load.resolve(`@babel/preset-${name}`), options];
  const doors = {
    "state.macro/babel": require("state.macro/babel").default,
    "babel-plugin-macros": require("babel-plugin-macros"),
  };

  function transform(fixture, options) {
    const { input, filename, isScript, isTypeScript, hasJsx } = fixture;
    const plugins = [isTypeScript && "typescript", hasJsx && "jsx"].filter(Boolean);
    return babel.transformSync(input, {
      filename,
      configFile: false,
      babelrc: false,
      highlightCode: false,
      sourceType: isScript ? "script" : "module",
      parserOpts: { plugins },
      ...options,
    }).code;
  }

  const reprint = (fixture, input) => transform({ ...fixture, input });

  const presetsFor = ({ hasJsx }, targets) => [
    preset("env", { targets, modules: "commonjs" }),
    ...(hasJsx ? [preset("react", { runtime: "classic" })] : []),
    preset("typescript"),
  ];

  for (const [door, plugin] of Object.entries(doors)) {
    describe(`Babel ${babel.version} through ${door}`, () => {
      for (const fixture of runnable) {
        test(`${fixture.name} expands`, () => {
          const code = `${transform(fixture, { plugins: [plugin] })}\n`;
          if (process.env.UPDATE_FIXTURES) writeFileSync(fixture.expectedFile, code);
          // Babel 7 and 8 lay some code out differently.
          else assert.equal(reprint(fixture, code), reprint(fixture, fixture.expected));
        });
        for (const targets of [{ node: "current" }, { ie: "11" }]) {
          test(`${fixture.name} runs on ${Object.keys(targets)}`, async () => {
            const code = transform(fixture, {
              plugins: [plugin],
              presets: presetsFor(fixture, targets),
            });
            assert.deepEqual(await resultOf(code), fixture.result);
          });
        }
      }

      for (const fixture of refused) {
        if (door === "babel-plugin-macros" && BEYOND_MACROS.test(fixture.name)) continue;
        test(`${fixture.name} is refused`, () => {
          const { code, line, message } = fixture.error;
          assert.throws(
            () =>
              transform(fixture, {
                plugins: [plugin],
                presets: presetsFor(fixture, { node: "current" }),
              }),
            (error) => {
              const [headline, ...frame] = error.message.split("\n");
              assert.equal(headline, `${fixture.filename}: ${message}`);
              assert.equal(error.code, code);
              assert.match(frame.join("\n"), new RegExp(`^> +${line} \\|`, "m"));
              return true;
            },
          );
        });
      }
    });
  }
};
