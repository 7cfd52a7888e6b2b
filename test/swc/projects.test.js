// The corpus where Jest's own process will not do: as native ES modules, and under @swc/jest.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { refused, runnable } from "../support/fixtures.cjs";
import { folderWith, node, root } from "../support/node.js";
import { hosts, setups } from "./support.cjs";

let folder;
beforeEach(() => void (folder = folderWith({})));

function printedBy(...args) {
  const { status, stdout, stderr } = node(args);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

test.each(setups)("$name: the corpus runs as Node's own modules", ({ transform }) => {
  const imports = runnable.map((fixture, index) => {
    const name = `${index}.${fixture.isScript ? "cjs" : "mjs"}`;
    writeFileSync(join(folder, name), transform(fixture));
    const exports = `(await import("./${name}"))${fixture.isScript ? ".default" : ""}`;
    return `${JSON.stringify(fixture.name)}: await ${exports}.result`;
  });
  writeFileSync(join(folder, "main.mjs"), `console.log(JSON.stringify({ ${imports} }));`);
  const expected = Object.fromEntries(runnable.map(({ name, result }) => [name, result]));
  expect(printedBy(join(folder, "main.mjs"))).toEqual(expected);
});

test.each(hosts)("$name: the corpus passes under @swc/jest", (host) => {
  const swcJest = (file) => {
    const { jsc } = host.optionsFor(file, { jsc: { target: "es2022" } });
    return ["@swc/jest", { swcrc: false, jsc, module: { strictMode: !file.isScript } }];
  };
  const config = {
    rootDir: root,
    roots: ["<rootDir>/test/swc/under-jest"],
    testRegex: "corpus\\.cjs$",
    cacheDirectory: folder,
    transform: {
      "input\\.cjs$": swcJest({ isScript: true }),
      "input\\.js$": swcJest({}),
      "input\\.jsx$": swcJest({ hasJsx: true }),
      "input\\.ts$": swcJest({ isTypeScript: true }),
      "input\\.tsx$": swcJest({ isTypeScript: true, hasJsx: true }),
    },
  };
  // @swc/jest loads "@swc/core" by name, and each host has to stand in for that.
  const preload = join(folder, "preload.cjs");
  const [name, chosen] = ["@swc/core", host.package].map((it) =>
    JSON.stringify(require.resolve(it)),
  );
  writeFileSync(preload, `require(${chosen}); require.cache[${name}] = require.cache[${chosen}];`);

  const flags = ["--config", JSON.stringify(config), "--runInBand", "--json"];
  const { numPassedTests } = printedBy(
    "--require",
    preload,
    require.resolve("jest/bin/jest"),
    ...flags,
  );
  expect(numPassedTests).toBe(runnable.length - 1 + refused.length);
});
