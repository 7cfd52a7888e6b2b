// Shows each example before and after expansion, then runs it.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format } from "prettier";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { bin } = JSON.parse(readFileSync("package.json", "utf8"));

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
const show = (title, text) => console.log(`\n──── ${title} ────\n\n${text.trimEnd()}`);

async function demonstrate(shown, main) {
  show(`${shown}, as written`, readFileSync(shown, "utf8"));
  const expanded = node(bin["state-macro"], "expand", shown);
  show(`${shown}, expanded`, await format(expanded, { filepath: shown, printWidth: 100 }));
  show(`${main}, running`, node("--import", "state.macro/register", main));
}

await demonstrate("examples/stack-machine/main.ts", "examples/stack-machine/main.ts");
await demonstrate("examples/network/layers.ts", "examples/network/main.ts");
