import { expected, input } from "../macro/mistakes.cjs";
import { refused, runnable } from "../support/fixtures.cjs";
import { edited, isOurs, lint } from "./support.js";

const CONFIG = `import stateMacro from "state.macro/eslint";
import { parser } from "typescript-eslint";
export default [
  stateMacro.configs.recommended,
  { files: ["**/*.{ts,tsx,jsx}"], languageOptions: { parser }, rules: {} },
  { processor: "state-macro/forms", rules: { "require-await": "error" } },
];`;

const nameOf = ({ name, filename }) => `${name.replace("/", "-")}.${filename.split(".").at(-1)}`;
const AWAITLESS = `\ufeffimport { defineStateT } from "state.macro"; const { stateT } = defineStateT(App); stateT(async () => 1);\r
stateT(async (f = async () => 1) => f);`;

const YIELD_IN_ARROW = `import { defineStateT } from "state.macro"; const { stateT } = defineStateT(App);
stateT(function* (xs) { xs.map((x) => yield* x); });`;

let messages;
beforeAll(() => {
  const fixtures = [...refused, ...runnable].map((fixture) => [nameOf(fixture), fixture.input]);
  const files = { "mistakes.js": input, "awaitless.js": AWAITLESS, "arrow.ts": YIELD_IN_ARROW };
  messages = lint({ ...Object.fromEntries(fixtures), ...files }, CONFIG);
});

test.each(refused)("$name has the build's error, at its line", (fixture) => {
  const { line, message } = fixture.error;
  const shown = messages[nameOf(fixture)].filter(isOurs);
  // ESLint's parser refuses a few of these itself.
  if (shown[0]?.fatal) expect(shown[0].line).toBe(line);
  else expect(shown).toContainEqual(expect.objectContaining({ line, message }));
});

test("`yield*` in an arrow function has the expander's error", () => {
  const message = expect.stringContaining("cannot stand in an arrow function");
  expect(messages["arrow.ts"]).toContainEqual(expect.objectContaining({ line: 2, message }));
});

test("the fixtures that run have none", () => {
  const shown = runnable.flatMap((fixture) => messages[nameOf(fixture)]);
  expect(shown.filter(({ ruleId }) => ruleId?.startsWith("state-macro/"))).toEqual([]);
});

test("each of the build's warnings is an error", () => {
  const shown = messages["mistakes.js"].filter(isOurs);
  expect(shown.map(({ line, message }) => [line, /\((.*?)\)/.exec(message)[1]])).toEqual(expected);
  expect(new Set(shown.map(({ severity }) => severity))).toEqual(new Set([2]));
});

test("the suggestions bind, edit or call, in the spelling of the block", () => {
  const suggestions = messages["mistakes.js"].flatMap(({ suggestions = [] }) => suggestions);
  expect(suggestions.map((suggestion) => edited(input, suggestion))).toEqual([
    'if (!admin) $(Bank.fail("forbidden"));',
    "admin || $(pay(1).orElse(rent));",
    "$(rent);",
    "$(pay(1));",
    "if ($(peek())) far();",
    "while (!$(peek().attempt()));",
    "return admin ? $(rent) : $(Bank.get);",
    "stateT(async () => $(pay(1)));",
    "return yield* order();",
    "$.edit.players[who].gold += 1;",
    "$.edit.moves++;",
    "delete $.edit.offer;",
    "$(pay(1));",
    "use(far)();",
  ]);
});

test("only a block is excused from require-await", () => {
  expect(messages["awaitless.js"].map(({ line, column }) => [line, column])).toEqual([[2, 28]]);
});
