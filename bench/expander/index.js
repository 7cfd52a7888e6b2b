// The text-to-text expander, with its source map, against a bare parse of the same file.
import { readFileSync } from "node:fs";
import { parse } from "@babel/parser";
import { expand } from "../../dist/esm/macro/expander/index.js";
import { reportTarget, timeEach } from "../measure.js";
import { monadicFile, threadingFile } from "../sources.js";

const example = (path) => readFileSync(new URL(`../../examples/${path}`, import.meta.url), "utf8");
const FILES = {
  "200 threading blocks": threadingFile(200),
  "200 monadic blocks": monadicFile(200),
  "the JSON example": example("json-parser/json.ts"),
  "the checkout example": example("checkout/checkout.ts"),
};
/** The limits of the files in which most lines are rewritten. */
const DENSE_FILES = { "200 monadic blocks": 9.5, "the JSON example": 7.5 };

for (const [name, text] of Object.entries(FILES)) {
  if (!expand(text, "file.ts").expanded) throw new Error(`It did not expand ${name}.`);
  // In batches, so that each side pays for its own garbage.
  const length = Math.ceil(300_000 / text.length);
  const batchOf = (task) => () => Array.from({ length }, () => void task());
  const tasks = {
    expand: batchOf(() => expand(text, "file.ts")),
    parse: batchOf(() => parse(text, { sourceType: "module", plugins: ["typescript"] })),
  };
  const times = await timeEach(tasks);
  const label = `${name} (${(times.expand / length).toFixed(1)} ms), against a parse`;
  reportTarget(label, times.expand / times.parse, { atMost: DENSE_FILES[name] ?? 6 });
}
