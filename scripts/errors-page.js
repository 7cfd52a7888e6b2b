// Writes docs/errors.md from the catalogue. With --check, fails if the page is out of date.
import { readFileSync, writeFileSync } from "node:fs";

const page = new URL("../docs/errors.md", import.meta.url);
const catalogue = new URL("../macro/errors/catalogue.json", import.meta.url);
const { codes, warnings, messages } = JSON.parse(readFileSync(catalogue, "utf8"));

const sectionOf = ([code, when]) => {
  const own = Object.values(messages).filter((message) => message.code === code);
  const list = own.map(({ problem, cure }) => `- ${problem}. ${cure}.`);
  return `### ${code}\n\n${when}\n\n${list.join("\n")}\n`;
};
const sections = (table) => Object.entries(table).map(sectionOf).join("\n");

const text = `# Errors and warnings

<!-- Written by scripts/errors-page.js from macro/errors/catalogue.json. -->

A form is expanded correctly or refused at build time, with a code frame at your line. A message
reads \`state.macro(<code>): <what is wrong>. <what to write instead>.\` The codes are stable; the
wording may change. Under Babel the error also carries its \`code\`. Braces below stand for names
from your file.

## Errors

${sections(codes)}
## Warnings

A warning is for code that builds and runs, but cannot be what was meant. The build gives one only
where the file itself proves the mistake; [the ESLint plugin](lint.md) also uses types. To keep such
code, put \`// state.macro-ignore\` before the statement. That silences every warning inside it.

${sections(warnings)}
## "ran without being expanded"

This one is thrown at run time, and means that the file never met the macro: see
[Set-up](setup.md).

babel-plugin-macros calls the macro only for a named \`import\` or a destructured \`require\`. Through
it, a re-export ends in this error rather than in \`escaped\`, and \`import * as\` fails inside that
plugin. \`state.macro/babel\` has neither fault.
`;

if (!process.argv.includes("--check")) writeFileSync(page, text);
else if (readFileSync(page, "utf8") !== text) {
  console.error("docs/errors.md is out of date. Run: node scripts/errors-page.js");
  process.exitCode = 1;
}
