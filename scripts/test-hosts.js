// Packs the package, installs it beside real hosts in a temporary folder, and runs test/hosts.
// Arguments go to Jest: npm run test:hosts -- vite
// With KEEP_HOSTS=1 the folder stays, along with its projects and screenshots.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const suite = join(root, "test/hosts");
const NPM_FLAGS = ["--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"];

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

async function installHosts() {
  const lock = fs.readFileSync(join(suite, "package-lock.json"), "utf8");
  const installed = join(suite, "node_modules/.installed-lock");
  if (fs.existsSync(installed) && fs.readFileSync(installed, "utf8") === lock) return;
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

async function prepare(folder) {
  await installHosts();
  if ((await run(root, process.execPath, ["scripts/build.js"])) !== 0) {
    throw new Error("The build failed.");
  }
  await npm(root, "pack", "--ignore-scripts", "--loglevel=error", "--pack-destination", folder);
  const tarball = join(folder, fs.readdirSync(folder)[0]);
  const hosts = join(folder, "hosts");
  for (const tree of ["node_modules", "older"]) mirror(join(suite, tree), join(hosts, tree));
  for (const file of ["package.json", "package-lock.json"]) {
    fs.copyFileSync(join(suite, file), join(hosts, file));
  }
  await npm(hosts, "install", "--no-save", "--prefer-offline", ...NPM_FLAGS, tarball);
  return tarball;
}

const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "state-macro-")));
try {
  const env = { ...process.env, STATE_MACRO_TARBALL: await prepare(folder) };
  const jest = ["node_modules/jest/bin/jest.js", "--config", join(suite, "jest.config.js")];
  process.exitCode = await run(root, process.execPath, [...jest, ...process.argv.slice(2)], env);
} finally {
  if (process.env.KEEP_HOSTS) console.error(`Kept ${folder}`);
  else fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
