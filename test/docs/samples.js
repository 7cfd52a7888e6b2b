// The code samples of the README and the docs.
//   ```ts           a whole module; a line `value; // => expected` is checked
//   ```ts expanded  what the sample before it becomes
//   ```ts fragment  an excerpt, which must at least parse
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/node.js";

const docs = readdirSync(join(root, "docs")).filter((file) => file.endsWith(".md"));

export const pages = ["README.md", ...docs.map((file) => `docs/${file}`)].map((name) => ({
  name,
  text: readFileSync(join(root, name), "utf8"),
}));

export const samples = pages.flatMap(({ name, text }) =>
  Array.from(text.matchAll(/^```ts(?: (\w+))?\n([^]*?)^```$/gm), (match) => ({
    place: `${name}:${text.slice(0, match.index).split("\n").length}`,
    kind: match[1] ?? "module",
    code: match[2],
  })),
);
