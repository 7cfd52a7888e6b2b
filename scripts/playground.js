// Installs what is missing, builds the playground to playground/dist, and serves that folder.
//   npm run playground -- --port 8080   options go to `vite preview`
//   npm run playground -- build         builds and does not serve
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const playground = join(root, "playground");
const vite = "node_modules/vite/bin/vite.js";

function run(cwd, command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd, stdio: "inherit", ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

const node = (cwd, ...args) => run(cwd, process.execPath, args);

function install(folder) {
  console.log(`Installing in ${folder}`);
  // On Windows, npm is a script that only a shell can start.
  run(folder, "npm ci --include=dev --ignore-scripts --no-audit --no-fund", [], { shell: true });
}

if (!existsSync(join(root, "node_modules/typescript-7"))) install(root);

const lock = readFileSync(join(playground, "package-lock.json"), "utf8");
const installedLock = join(playground, "node_modules/.installed-lock");
if (!existsSync(installedLock) || readFileSync(installedLock, "utf8") !== lock) {
  install(playground);
  writeFileSync(installedLock, lock);
}

node(root, "scripts/build.js");
node(playground, vite, "build");

const options = process.argv.slice(2);
if (options[0] !== "build") node(playground, vite, "preview", ...options);
