import { codeOf, expand } from "./support.cjs";

const inBlock = (line) => `const { defineStateT } = require("state.macro");
const { stateT, $ } = defineStateT(P);
const block = stateT(function* (xs) {
  ${line}
});`;

const IN_ARROW = /`yield\*` cannot stand in an arrow function.*`\$\(action\)`.*`family.traverse`/;

describe.each(["a.ts", "a.cjs", "a.mjs", "a.vue"])("in %s, `yield*` is refused", (filename) => {
  test.each([
    ["xs.map((x) => yield* f(x));", IN_ARROW],
    ["xs.map(async (x) => { const y = 1 + (yield /* c */ * f(x)); });", IN_ARROW],
    ["xs.map(function (x) { yield* f(x); });", /can only stand in a generator/],
  ])("in %s", (line, message) => {
    const text = filename === "a.vue" ? `<script>${inBlock(line)}</script>` : inBlock(line);
    expect(expand(text, filename)).toMatchObject({
      diagnostics: [
        {
          severity: "error",
          message: expect.stringMatching(message),
          start: { line: 4, column: 2 + line.indexOf("yield") },
        },
      ],
    });
  });
});

test("a script may have a variable named `yield`", () => {
  const source = `const { withState, $ } = require("state.macro");
    var yield = 3;
    return withState(2, () => yield * $.state);`;
  expect(new Function(codeOf(source, "a.cjs"))()).toBe(6);
});
