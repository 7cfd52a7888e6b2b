// Tells one installation of the compiler from another. A version would not do, since a package that
// is built from a clone keeps its version from commit to commit.
import { readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { sep } from "node:path";
import { packagePath } from "../../support/package-paths.cjs";
import { hashOf } from "./disk.js";

const LIBRARIES = [
  "typescript",
  "@babel/parser",
  "@jridgewell/sourcemap-codec",
  "@jridgewell/trace-mapping",
];

function codeIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = folder + sep + entry.name;
    if (entry.isDirectory()) return codeIn(path);
    return /\.(c?js|json)$/.test(path) ? path : [];
  });
}

function stampOf(file: string): string {
  const { size, mtimeMs, ctimeMs } = statSync(file);
  return `${file} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Changes when any file of the compiler is edited or replaced. */
export function fingerprint(): string {
  const manifest = packagePath("package.json");
  const { resolve } = createRequire(manifest);
  const libraries = LIBRARIES.map((name) => resolve(`${name}/package.json`));
  const files = [manifest, ...libraries, ...codeIn(packagePath("dist/cjs/macro"))];
  return hashOf(files.map(stampOf).join("\n"));
}
