import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const root = join(__dirname, "../..");

/** Runs Node to its end, whatever the exit code. */
export function node(args, options = {}) {
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined };
  const run = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", env, ...options });
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** A temporary folder that holds `files` and sees the repository's packages, this one included. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "state-macro-"));
  folders.push(folder);
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
