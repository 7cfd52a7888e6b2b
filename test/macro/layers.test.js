// Imports between folders point one way, in both transforms and in the runtime.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/node.js";

const PASSES = ["syntax", "analysis", "check", "rewrite", "plan", "emit"];

test.each([
  ["macro/transform", PASSES, /from "\.\.\/([\w-]+)\//g],
  ["swc-plugin/src/transform", PASSES, /use (?:crate::transform|super)::(\w+)::/g],
  ["runtime/state-t", ["types", "engine", "steps", "actions", "blocks"], /from "\.\.\/([\w-]+)\//g],
])("in %s, a folder imports only those before it", (path, order, pattern) => {
  const folders = readdirSync(join(root, path), { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  expect(folders.map(({ name }) => name).sort()).toEqual([...order].sort());

  const imports = order.flatMap((folder) =>
    readdirSync(join(root, path, folder)).flatMap((file) => {
      const text = readFileSync(join(root, path, folder, file), "utf8");
      return [...text.matchAll(pattern)].map(([, imported]) => ({ folder, file, imported }));
    }),
  );
  expect(imports.length).toBeGreaterThan(20);
  expect(imports.filter((it) => order.indexOf(it.imported) > order.indexOf(it.folder))).toEqual([]);
});
