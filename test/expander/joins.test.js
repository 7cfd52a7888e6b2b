// What stood apart in the source must stay apart in the expansion. Each expansion here is run.
import { codeOf } from "./support.cjs";

const KIT = `const { defineState } = require("state.macro")
const { withState, stateful, $ } = defineState()
`;
const resultOf = (body) => new Function(codeOf(KIT + body, "file.cjs"))();

test.each([
  [
    "a directive and a line that gains a parenthesis",
    `let seen
    ;(function () {
      'use server'
      withState(1, () => { seen = $.state })
    })()
    return seen`,
    1,
  ],
  [
    "two statements that are indented anew, once the one between them is erased",
    `const id = (n) => n
  const f = stateful(
() => {
let a = $.state
const g = $.alias(id)
;
[a] = [a + 1]
return a
})
return f(1)`,
    2,
  ],
  ["a slash and a comment", "withState(2)\nreturn 8/$./* two */state", 4],
  ["a keyword and a name beyond 16 bits", "const 𠮷 = (n) => n\nwithState(3)\nreturn($)(𠮷)()", 3],
  ["a keyword and an escape", "const a = (n) => n\nwithState(3)\nreturn($)(\\u0061)()", 3],
  ["two signs", "withState(1)\nreturn 1- -$.state", 2],
])("keeps apart %s", (_, body, result) => {
  expect(resultOf(body)).toBe(result);
});

test("a long run of comments is no harder than a short one", () => {
  const comments = "/* c */ ".repeat(5000);
  const code = codeOf(`import { defineStateT } from "state.macro";
const { stateT, $ } = defineStateT(P);
export const f = stateT(() => {
  $(a()); ${comments} b(); $(${comments} a ${comments}());
});`);
  expect(code.split("/* c */").length - 1).toBeGreaterThanOrEqual(15_000);
});
