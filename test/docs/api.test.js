import { readFileSync } from "node:fs";
import { join } from "node:path";
import { node, root } from "../support/node.js";
import { CLEAN } from "../support/tsc.js";

const sections = readFileSync(join(root, "docs/api.md"), "utf8").split(/^## /m);
const sectionOf = (entry) => sections.find((section) => section.startsWith(`${entry}\n`));

test("the API index matches the doc comments", () => {
  expect(node(["scripts/api-page.js", "--check"])).toEqual(CLEAN);
});

// The page is made from the declarations. These hold it against what exists at run time.
test.each(["state.macro", "state.macro/runtime", "state.macro/graph"])(
  "it has every export of %s",
  (entry) => {
    const names = Object.keys(jest.requireActual(entry));
    expect(names.filter((name) => !sectionOf(entry).includes(`**\`${name}\`**`))).toEqual([]);
  },
);

test.each([
  ["Action", "orElse"],
  ["Family", "traverse"],
])("it has the members of %s", (type, member) => {
  const items = sectionOf("state.macro/runtime").split(/^- /m);
  expect(items.find((item) => item.startsWith(`**\`${type}\``))).toContain(`\`.${member}\`: `);
});
