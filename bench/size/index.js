// What the runtime adds to a bundle, minified and gzipped.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { reportTarget } from "../measure.js";

function bundle(contents) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const stateTFiles = Object.entries(inputs).filter(([path]) => path.includes("/state-t/"));
  return {
    gzipped: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    stateTBytes: stateTFiles.reduce((sum, [, file]) => sum + file.bytesInOutput, 0),
  };
}

const from = (entry, names) =>
  `export ${names ? `{ ${names} }` : "*"} from "state.macro/${entry}";`;
const BLOCK_HELPERS = "block, asyncBlock, bodyOf, link";
const everything = bundle(from("runtime"));
const supplier = bundle(from("runtime", "Supplier") + from("runtime/v1", "supplier"));
const stateT = bundle(from("runtime", "StateT, ok, err") + from("runtime/v1", BLOCK_HELPERS));
const bundles = {
  "all of the runtime": everything,
  "StateT and blocks": stateT,
  "Mutator alone": bundle(from("runtime", "Mutator")),
  "Supplier alone": supplier,
};
console.table(
  Object.fromEntries(
    Object.entries(bundles).map(([name, { gzipped }]) => [name, { "bytes, gzipped": gzipped }]),
  ),
);

if (everything.stateTBytes === 0) throw new Error("StateT was not found in the full bundle.");
reportTarget("kB for StateT and blocks", stateT.gzipped / 1000, { atMost: 15.5 });
reportTarget("bytes of StateT beside Supplier", supplier.stateTBytes, { atMost: 0 });
