// Builds macro/ into out/, as a user's project would be built.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "@babel/core";
import { buildSync } from "esbuild";
import stateMacro from "state.macro/babel";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

const EXAMPLES = ["json-parser", "interpreter"];

function build(source, file) {
  const options = { configFile: false, babelrc: false, filename: file };
  const tools = { plugins: [stateMacro], presets: ["@babel/preset-typescript"] };
  const { code } = transformSync(source.replaceAll('.ts";', '.js";'), { ...options, ...tools });
  writeFileSync(pathOf(`out/${file.replace(/ts$/, "js")}`), code);
}

export function expand() {
  mkdirSync(pathOf("out"), { recursive: true });
  for (const folder of ["macro", ...EXAMPLES.map((name) => `../../examples/${name}`)]) {
    for (const file of readdirSync(pathOf(folder)).filter((name) => /\.[jt]s$/.test(name))) {
      const source = readFileSync(pathOf(`${folder}/${file}`), "utf8");
      build(source, file);
      if (file === "evaluate.ts")
        build(source.replace(", { deep: true }", ""), "evaluate-plain.ts");
    }
  }
  buildSync({
    entryPoints: [pathOf("out/workloads.js")],
    outfile: pathOf("out/bundled.js"),
    external: ["../inputs.js"],
    bundle: true,
    format: "esm",
  });
}
