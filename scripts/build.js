// Compiles macro/, runtime/ and graph/ to dist/esm and dist/cjs, with types beside each.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

async function compile(folder, flags) {
  const tsc = "node_modules/typescript-7/bin/tsc";
  const emit = ["--noEmit", "false", "--declaration", "--outDir", `dist/${folder}`];
  const child = spawn(process.execPath, [tsc, ...emit, ...flags], { stdio: "inherit" });
  const [code] = await once(child, "exit");
  if (code !== 0) process.exit(1);
}

rmSync("dist", { recursive: true, force: true });
await compile("esm", []);
await compile("cjs", ["--module", "commonjs", "--moduleResolution", "bundler", "--noCheck"]);

// Bundlers read `sideEffects` from the nearest package.json, so this one repeats it.
const sideEffects = manifest.sideEffects.map((file) => file.replace("dist/*/", ""));
writeFileSync("dist/cjs/package.json", JSON.stringify({ type: "commonjs", sideEffects }));
for (const bin of Object.values(manifest.bin)) if (existsSync(bin)) chmodSync(bin, 0o755);

// Tests and examples import the package by name, and some hosts only look in node_modules.
const selfLink = `node_modules/${manifest.name}`;
if (!existsSync(selfLink)) symlinkSync("..", selfLink, "junction");
