// Loads the corpus that fixtures/README.md describes. CommonJS, so that any test process can use it.
const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { extname, join } = require("node:path");

const root = join(__dirname, "../../fixtures");

const foldersIn = (path) =>
  readdirSync(path, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );
const textOf = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);
const jsonOf = (path) => (existsSync(path) ? JSON.parse(textOf(path)) : undefined);

function load(name) {
  const folder = join(root, name);
  const filename = join(
    folder,
    readdirSync(folder).find((file) => file.startsWith("input.")),
  );
  const extension = extname(filename);
  const expectedFile = join(folder, `expected${extension}`);
  return {
    name,
    filename,
    isScript: extension === ".cjs",
    isTypeScript: extension.startsWith(".ts"),
    hasJsx: extension.endsWith("x"),
    input: textOf(filename),
    expectedFile,
    expected: textOf(expectedFile),
    result: jsonOf(join(folder, "result.json")),
    error: jsonOf(join(folder, "error.json")),
  };
}

const fixtures = foldersIn(root).flatMap((group) =>
  foldersIn(join(root, group)).map((name) => load(`${group}/${name}`)),
);

exports.runnable = fixtures.filter((fixture) => !fixture.error);
exports.refused = fixtures.filter((fixture) => fixture.error);
