import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execFileSync } from "node:child_process";
import { root } from "./support.cjs";

// The script is an ES module that finds its files by `import.meta`, so Node runs it, not Jest.
const report = `
  import { readFileSync } from "node:fs";
  import { builds, MAX_BYTES, sourceHash, stampOf } from "./scripts/swc-sources.js";
  const files = builds.map(({ file }) => ({ file, stamp: stampOf(readFileSync(file)) }));
  console.log(JSON.stringify({ files, maxBytes: MAX_BYTES, hash: sourceHash() }));`;
const { files, maxBytes, hash } = JSON.parse(
  execFileSync(process.execPath, ["--input-type=module", "--eval", report], { cwd: root }),
);

test("package.json exports the files that are built", () => {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const exported = Object.values(exports).filter((target) => /\.wasm$/.test(target));
  expect(exported.map((file) => join(root, file))).toEqual(files.map(({ file }) => file));
});

describe.each(files.map((it) => [it.file.slice(root.length + 1), it]))("%s", (_, built) => {
  const wasm = readFileSync(built.file);

  test("is built from today's sources (if not, run `npm run build:swc`)", () => {
    expect(built.stamp).toBe(hash);
  });

  test("is within the size limit", () => {
    expect(wasm.length).toBeLessThanOrEqual(maxBytes);
  });

  test("names no folder of the machine that built it, and no registry", () => {
    const leak = /\/(root|home|Users|tmp|usr)\/[\w./-]*|\.cargo|registry[/\\]|crates\.io/;
    expect(wasm.toString("latin1").match(leak)?.[0]).toBeUndefined();
  });
});
