// Packs the package, installs it beside real hosts in a temporary folder, and runs test/hosts.
// Arguments go to Jest: npm run test:hosts -- vite
// With --frameworks first, it runs test/frameworks, which has heavier hosts of its own.
// With KEEP_HOSTS=1 the folder stays, along with its projects and screenshots, and the next such run
// starts in seconds, as it replaces only the package there.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const isFrameworks = process.argv[2] === "--frameworks";
const jestArgs = process.argv.slice(isFrameworks ? 3 : 2);
const suite = join(root, isFrameworks ? "test/frameworks" : "test/hosts");
const hasOlder = fs.existsSync(join(suite, "older"));
const manifest = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
const lock = fs.readFileSync(join(suite, "package-lock.json"), "utf8");
// Some hosts want a newer Node, which their tests install, so npm's warnings of that are left out.
const NPM_FLAGS = [
  "--ignore-scripts",
  "--include=dev",
  "--no-audit",
  "--no-fund",
  "--loglevel=error",
];

let running;
// The step fails, and the folder is then removed as after any failure.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => running?.kill(signal));

async function run(cwd, command, args, env = process.env) {
  // Standard output is left to Jest, for --json.
  const stdio = ["ignore", command === "npm" ? "ignore" : "inherit", "inherit"];
  running = spawn(command, args, { cwd, env, stdio });
  const [code] = await once(running, "exit");
  return code ?? 1;
}

async function npm(cwd, ...args) {
  console.error(`npm ${args[0]} in ${cwd}`);
  if ((await run(cwd, "npm", args)) !== 0) throw new Error(`npm ${args[0]} failed in ${cwd}.`);
}

const textOf = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined);
const remove = (path) => fs.rmSync(path, { recursive: true, force: true, maxRetries: 5 });

async function installHosts() {
  const installed = join(suite, "node_modules/.installed-lock");
  if (textOf(installed) === lock) return;
  await npm(suite, "ci", ...NPM_FLAGS);
  fs.writeFileSync(installed, lock);
}

/** Copies a tree, by hard links where it can: the hosts weigh over a gigabyte. */
function mirror(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) mirror(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    // npm rewrites its own records in place, which would reach through a link.
    else if (entry.name === ".package-lock.json") fs.copyFileSync(source, target);
    else linkOrCopy(source, target);
  }
}

function linkOrCopy(source, target) {
  try {
    fs.linkSync(source, target);
  } catch {
    fs.copyFileSync(source, target);
  }
}

/** The last run's folder without its projects, if it was kept and is wanted, or else a new one. */
function chooseFolder() {
  const pointer = join(root, `node_modules/.kept-${basename(suite)}`);
  const kept = process.env.KEEP_HOSTS && textOf(pointer);
  if (kept && fs.existsSync(join(kept, "hosts"))) {
    const versions = hasOlder ? fs.readdirSync(join(suite, "older")) : [];
    const older = versions.map((name) => `hosts/older/${name}`);
    for (const parent of ["", "hosts", ...older].map((path) => join(kept, path))) {
      const names = fs.existsSync(parent) ? fs.readdirSync(parent) : [];
      for (const name of names) if (name.startsWith("project-")) remove(join(parent, name));
    }
    return kept;
  }
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "state-macro-")));
  if (process.env.KEEP_HOSTS) fs.writeFileSync(pointer, folder);
  return folder;
}

async function pack(folder) {
  if ((await run(root, process.execPath, ["scripts/build.js"])) !== 0) {
    throw new Error("The build failed.");
  }
  await npm(root, "pack", "--ignore-scripts", "--loglevel=error", "--pack-destination", folder);
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

async function installBesideHosts(tarball, hosts) {
  const stamp = join(hosts, ".installed");
  const wanted = JSON.stringify([manifest.dependencies, manifest.bin, lock]);
  if (textOf(stamp) === wanted) return unpack(tarball, join(hosts, "node_modules", manifest.name));
  remove(hosts);
  mirror(join(suite, "node_modules"), join(hosts, "node_modules"));
  if (hasOlder) mirror(join(suite, "older"), join(hosts, "older"));
  for (const file of ["package.json", "package-lock.json"]) {
    fs.copyFileSync(join(suite, file), join(hosts, file));
  }
  await npm(hosts, "install", "--no-save", "--prefer-offline", ...NPM_FLAGS, tarball);
  fs.writeFileSync(stamp, wanted);
}

/** Replaces an installed package's own files, and keeps its dependencies. */
async function unpack(tarball, target) {
  for (const name of fs.readdirSync(target))
    if (name !== "node_modules") remove(join(target, name));
  if ((await run(target, "tar", ["-xzf", tarball, "--strip-components=1"])) !== 0) {
    throw new Error(`Cannot unpack ${tarball}.`);
  }
}

const folder = chooseFolder();
try {
  await installHosts();
  const tarball = await pack(folder);
  await installBesideHosts(tarball, join(folder, "hosts"));
  const env = { ...process.env, STATE_MACRO_TARBALL: tarball };
  const jest = ["node_modules/jest/bin/jest.js", "--config", join(suite, "jest.config.js")];
  process.exitCode = await run(root, process.execPath, [...jest, ...jestArgs], env);
} finally {
  if (process.env.KEEP_HOSTS) console.error(`Kept ${folder}`);
  else remove(folder);
}
