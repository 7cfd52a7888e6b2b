// What the SWC plugin's .wasm files are built from, and the stamp in each that records it.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const pluginFolder = fileURLToPath(new URL("../swc-plugin", import.meta.url));

export const builds = [
  { feature: "swc-1-16", file: join(pluginFolder, "state_macro.wasm") },
  { feature: "swc-1-15", file: join(pluginFolder, "1.15/state_macro.wasm") },
];

export const MAX_BYTES = 1_500_000;

const SECTION = "state.macro sources";

/** A hash of every file that decides what the plugin does. Rust's own tests are left out. */
export function sourceHash() {
  const rust = readdirSync(join(pluginFolder, "src"), { recursive: true })
    .map((file) => `src/${file.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".rs") && !file.endsWith("/tests.rs"));
  const settings = [".cargo/config.toml", "Cargo.lock", "Cargo.toml", "build.rs"];
  const hash = createHash("sha256");
  const tables = ["../macro/errors/catalogue.json", "../macro/transform/analysis/methods.json"];
  for (const file of [...settings, ...tables, ...rust.sort()]) {
    hash.update(`${file}\0${readFileSync(join(pluginFolder, file), "utf8")}\0`);
  }
  return hash.digest("hex");
}

/** Appends the hash as a custom section. Both lengths are under 128, so each takes one byte. */
export function stamp(wasm, hash) {
  const section = Buffer.concat([Buffer.of(SECTION.length), Buffer.from(SECTION + hash)]);
  return Buffer.concat([wasm, Buffer.of(0, section.length), section]);
}

export function stampOf(wasm) {
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(wasm), SECTION);
  return section && Buffer.from(section).toString();
}
