// Builds the SWC plugin's .wasm files. With --check, first runs rustfmt, clippy and cargo test.
import { readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { rustToolchain } from "./rust-toolchain.js";
import { builds, MAX_BYTES, sourceHash, stamp } from "./swc-sources.js";

const { values: options } = parseArgs({ options: { check: { type: "boolean" } } });
const { cargo, wasmCargo, buildWasm } = rustToolchain();
const only = (feature) => ["--no-default-features", "--features", feature];

if (options.check) {
  const strict = ["--", "--deny", "warnings"];
  cargo("fmt", "--all", "--check");
  cargo("clippy", "--locked", "--workspace", "--all-targets", ...strict);
  for (const { feature } of builds) wasmCargo("clippy", ...only(feature), ...strict);
  cargo("test", "--locked");
}

const hash = sourceHash();
const built = builds.map(({ feature, file }) => {
  const wasm = stamp(readFileSync(buildWasm("state_macro", ...only(feature))), hash);
  if (wasm.length > MAX_BYTES) {
    throw new Error(`The ${feature} build has ${wasm.length} bytes; the limit is ${MAX_BYTES}.`);
  }
  return { file, wasm };
});

// Written last, so that a failed build leaves both files as they were.
for (const { file, wasm } of built) {
  writeFileSync(file, wasm);
  console.log(`${relative(".", file)}: ${wasm.length} bytes`);
}
