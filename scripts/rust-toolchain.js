// Finds or installs a Rust toolchain that can build Wasm, and runs its cargo in swc-plugin/.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { pluginFolder } from "./swc-sources.js";

const TARGET = "wasm32-wasip1";
const DEBIAN_PACKAGES = [
  ...["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rustfmt-web"],
  ...["wasi-libc", "lld-19"],
];

const targetFolder = resolve(process.env.CARGO_TARGET_DIR ?? join(pluginFolder, "target"));
const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");

const succeeds = (command, ...args) =>
  spawnSync(command, args, { stdio: "ignore", timeout: 300_000 }).status === 0;
const output = (command, args, env) => execFileSync(command, args, { encoding: "utf8", env });

function run(command, args, env) {
  const { status } = spawnSync(command, args, { cwd: pluginFolder, env, stdio: "inherit" });
  if (status === 0) return;
  console.error(`Failed: ${command} ${args.join(" ")}`);
  process.exit(1);
}

function fromRustup() {
  if (!succeeds("rustup", "target", "add", TARGET)) return undefined;
  run("rustup", ["--quiet", "component", "add", "clippy", "rustfmt"]);
  return { env: process.env, cargoFlags: [], rustFlags: [] };
}

/** Debian ships no standard library for this target, so cargo builds one from its sources. */
function fromDebian() {
  if (!succeeds("apt-get", "--version")) return undefined;
  if (!succeeds("dpkg", "-L", ...DEBIAN_PACKAGES)) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    const apt = (...args) => run("apt-get", ["-o", "DPkg::Lock::Timeout=300", ...args], env);
    apt("update");
    apt("install", "--yes", "--no-install-recommends", ...DEBIAN_PACKAGES);
  }
  const libc = output("dpkg", ["-L", "wasi-libc"]).match(/^.*\/libc\.a$/m)[0];
  return {
    env: { ...process.env, PATH: `/usr/bin${delimiter}${process.env.PATH}`, RUSTC_BOOTSTRAP: "1" },
    cargoFlags: ["-Zbuild-std=std,panic_abort"],
    rustFlags: ["-Clinker=wasm-ld-19", `-L${dirname(libc)}`],
  };
}

/** The folders whose paths rustc would write into the binary, each with a neutral name. */
function localFolders(env) {
  const registries = join(cargoHome, "registry/src");
  const sysroot = output("rustc", ["--print", "sysroot"], env).trim();
  return [
    [sysroot, "rust"],
    [targetFolder, "target"],
    ...readdirSync(registries).map((registry) => [join(registries, registry), "crates"]),
  ];
}

/** Gives cargo for this machine, cargo for Wasm, and a builder of one package's .wasm file. */
export function rustToolchain() {
  const toolchain = fromRustup() ?? fromDebian();
  if (!toolchain) {
    console.error(`Building the SWC plugin needs rustup with the ${TARGET} target, or Debian 12.`);
    process.exit(1);
  }
  const env = { ...toolchain.env, CARGO_TARGET_DIR: targetFolder };
  // Either would replace the flags of .cargo/config.toml, and those below.
  delete env.RUSTFLAGS;
  delete env.CARGO_ENCODED_RUSTFLAGS;

  const cargo = (...args) => run("cargo", args, env);
  cargo("fetch", "--locked");

  const remaps = localFolders(env).map(([from, to]) => `--remap-path-prefix=${from}=${to}`);
  const rustFlags = JSON.stringify([...toolchain.rustFlags, ...remaps]);
  const wasmFlags = [
    ...["--locked", "--release", "--target", TARGET, ...toolchain.cargoFlags],
    ...["--config", `target.${TARGET}.rustflags=${rustFlags}`],
  ];
  const wasmCargo = (command, ...args) => cargo(command, ...wasmFlags, ...args);

  function buildWasm(name, ...args) {
    wasmCargo("build", "--package", name, ...args);
    return join(targetFolder, TARGET, "release", `${name}.wasm`);
  }
  return { cargo, wasmCargo, buildWasm };
}
