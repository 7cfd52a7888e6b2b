// Builds macro/ into out/, as a user's project would be built.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformFileSync } from "@babel/core";
import { buildSync } from "esbuild";
import stateMacro from "state.macro/babel";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export function expand() {
  mkdirSync(pathOf("out"), { recursive: true });
  for (const file of readdirSync(pathOf("macro"))) {
    const options = { configFile: false, babelrc: false, plugins: [stateMacro] };
    writeFileSync(pathOf(`out/${file}`), transformFileSync(pathOf(`macro/${file}`), options).code);
  }
  buildSync({
    entryPoints: [pathOf("out/workloads.js")],
    outfile: pathOf("out/bundled.js"),
    external: ["../inputs.js"],
    bundle: true,
    format: "esm",
  });
}
