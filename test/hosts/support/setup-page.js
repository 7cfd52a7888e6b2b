// The tests run the very configurations that the docs show.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout } from "./project.js";

/** The text of a page of docs/, such as "setup". */
export const pageText = (page) => readFileSync(join(checkout, `docs/${page}.md`), "utf8");

function sectionOf(heading, page) {
  const sections = pageText(page).split(/^#{1,4} (?=.*\n\n)/m);
  return sections.find((text) => text.startsWith(`${heading}\n`)) ?? "";
}

/** Every sample under a heading whose first line is a comment that names its file. */
export function documentedFiles(heading, page = "setup") {
  const samples = sectionOf(heading, page).matchAll(/^```.+\n(?:\/\/|#) (\S+)\n([^]*?)^```/gm);
  const files = Object.fromEntries(Array.from(samples, ([, file, text]) => [file, text]));
  if (Object.keys(files).length > 0) return files;
  throw new Error(`docs/${page}.md has no configuration under "${heading}".`);
}

/** The first configuration under a heading, as `{ file: text }`. */
export function documented(heading, page) {
  return Object.fromEntries(Object.entries(documentedFiles(heading, page)).slice(0, 1));
}

/** The first shell command under a heading, as its words. */
export function documentedCommand(heading, page = "setup") {
  const [, line] = /^```sh\n(.+)/m.exec(sectionOf(heading, page)) ?? [];
  if (!line) throw new Error(`docs/${page}.md has no command under "${heading}".`);
  return line.split(" ");
}
