// Shows one block of each kind as written and as expanded, and what its program prints.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "@babel/parser";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { bin } = JSON.parse(readFileSync("package.json", "utf8"));

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });

function show(label, text) {
  const margin = (line, index) => `  ${(index ? "" : label).padEnd(9)}${line}`;
  console.log(text.trimEnd().split("\n").map(margin).join("\n"));
}

function declarationOf(name, code) {
  const { body } = parse(code, { sourceType: "module", plugins: ["typescript"] }).program;
  const { start, end } = body.find(({ declarations }) => declarations?.[0].id.name === name);
  return code.slice(start, end);
}

function demonstrate(title, file, name) {
  console.log(`${title} (${file})\n`);
  show("Written", declarationOf(name, readFileSync(file, "utf8")));
  show("Becomes", declarationOf(name, node(bin["state-macro"], "expand", file)));
  show("Prints", node("--import", "state.macro/register", file));
  console.log();
}

demonstrate("Threading passes one state to every call", "examples/tour/threading.ts", "add");
demonstrate("A stateT block can fail, and returns early", "examples/tour/blocks.ts", "dinner");
console.log("Next: docs/guide.md, or `npm run playground` to try your own code.");
