// Runs every bench/<name>/index.js in its own process, or only those named: npm run bench -- size
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const entryOf = (name) => fileURLToPath(new URL(`${name}/index.js`, import.meta.url));
const all = readdirSync(new URL(".", import.meta.url)).filter((name) => existsSync(entryOf(name)));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;

const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}.`);
  process.exit(2);
}

for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  const { status } = spawnSync(process.execPath, [entryOf(name)], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
