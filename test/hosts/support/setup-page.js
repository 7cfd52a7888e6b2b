import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "./project.js";

export const setupPage = readFileSync(join(checkout, "docs/setup.md"), "utf8");

/** The configuration under a heading of docs/setup.md, as `{ file: text }`. */
export function documented(heading) {
  const section = setupPage.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  const [, file, text] = /^```.+\n\/\/ (\S+)\n([^]*?)^```/m.exec(section) ?? [];
  if (!file) throw new Error(`docs/setup.md has no configuration under "${heading}".`);
  return { [file]: text };
}
