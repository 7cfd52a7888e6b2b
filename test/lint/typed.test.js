import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { samples } from "../docs/samples.js";
import { root } from "../support/node.js";
import { CHANGES, CLEAN_UPS, ERRORS, GUARDS, HANDLERS, RECEIVERS } from "./typed-inputs.js";
import { edited, isOurs, lint } from "./support.js";

const BANK = `import { StateT } from "state.macro/runtime";
export const Bank = StateT.result<number, string>();
export const Slow = StateT.asyncResult<number, string>();
export const pay = (n: number) => Bank.modify((total) => total - n);
export const account = { close: () => Bank.put(0) };
`;

// A comment names the message of its line, and after an arrow what the first suggestion makes.
const MISTAKES = `import { defineStateT } from "state.macro";
import { type ActionOf, StateT } from "state.macro/runtime";
import { account, Bank, pay, Slow } from "./bank.js";
const { stateT, $ } = defineStateT(Bank);
const { stateT: slow, $: bind } = defineStateT(Slow);

export const all = stateT((bills: number[], maybe?: typeof account) => {
  pay(1); // dropped => $(pay(1));
  account.close().attempt(); // dropped => $(account.close().attempt());
  Bank.fail("once"); // dropped => $(Bank.fail("once"));
  maybe?.close(); // dropped
  bills.map(pay); // dropped
  bills.forEach(pay); // dropped
  bills.forEach((bill: number) => pay(bill)); // dropped => bills.forEach((bill: number) => $(pay(bill)));
  bills.forEach((bill) => { pay(bill); }); // dropped => bills.forEach((bill) => { $(pay(bill)); });
  { const $ = 1; pay($); }; // dropped
  bills.filter((bill) => pay(bill)); // truthy => bills.filter((bill) => $(pay(bill)));
  bills.forEach((bill) => $(pay(bill)));
  bills.map((bill) => $(pay(bill)));
  $(pay(1).map(() => { pay(2); })); // dropped
  try { $(pay(1)); } finally { pay(2); }; // dropped => try { $(pay(1)); } finally { $(pay(2)); };
  try { pay(1); } catch { $(pay(2)); }; // dropped
  if (pay(1)) return pay(2).attempt(); // truthy, its value => if ($(pay(1))) return pay(2).attempt();
  const queue = bills.map(pay);
  let last = queue.pop();
  queue.pop();
  queue.reverse();
  if (last) $(last);
  last = pay(1);
  void pay(1);
  // state.macro-ignore
  pay(1);
  $(Bank.traverse(bills, pay).ensuring(() => pay(1)));
  return $(last);
});
export const maker = stateT((): ActionOf<typeof Bank, void> => pay(1));
export const later = slow(async () => {
  await pay(1); // await => bind(pay(1));
  await Promise.all([pay(1), pay(2)]); // await
  bind(pay(1));
});
export const yielding = stateT(function* () {
  if (!pay(1)) yield* pay(2); // truthy => if (!(yield* pay(1))) yield* pay(2);
  [1].forEach((bill) => pay(bill)); // dropped
});

pay(1); // dropped
pay(1).run(0); // can fail => const result = pay(1).run(0);\\nif (!result.ok) throw new Error("The run failed.", { cause: result.error });
await later().exec(0); // can fail => const result = await later().exec(0);\\nif (!result.ok) throw new Error("The run failed.", { cause: result.error });
StateT.option<number>().get.run(0); // can fail => void StateT.option<number>().get.run(0);
void pay(1).run(0);
StateT.id<number>().get.run(0);
`;

const EXCUSED = `import { defineState, defineStateT } from "state.macro";
import { Slow } from "./bank.js";
const { stateT } = defineStateT(Slow);
const { withState, $ } = defineState<number[]>();

export const one = stateT(async () => 1);
export const two = stateT(async function* () {
  return 2;
});
export const idle = async () => 1; // require-await

const tools = {
  step: 1,
  size(stack: number[]) {
    return stack.length + this.step;
  },
};
const { size } = $.alias(tools);
const sizeOf = $.alias(tools.size);

export class Machine {
  step = 1;
  push(stack: number[], n: number) {
    return stack.push(n + this.step);
  }
  run() {
    withState([]);
    $(this.push)(size() + sizeOf());
    [1].map($(this.push));
    return this.push; // unbound-method
  }
}
`;

const marksOf = (source) =>
  source.split("\n").flatMap((text, index) => {
    const [, marks, edit] = /; \/\/ (.*?)(?: => (.*))?$/.exec(text) ?? [];
    return marks ? [{ line: index + 1, marks: marks.split(", "), edit }] : [];
  });

const { include } = JSON.parse(readFileSync(join(root, "test/examples/tsconfig.json"), "utf8"));
const examples = include.flatMap((path) => {
  const folder = path.replace("../../", "");
  const files = readdirSync(join(root, folder)).filter((file) => file.endsWith(".ts"));
  return files.map((file) => [`${folder}/${file}`, readFileSync(join(root, folder, file), "utf8")]);
});
const modules = samples
  .filter(({ kind }) => kind === "module")
  .map(({ place, code }) => [`${place.replace(/\W/g, "-")}.ts`, code]);

const MARKED = {
  "mistakes.ts": MISTAKES,
  "changes.ts": CHANGES,
  "receivers.ts": RECEIVERS,
  "handlers.tsx": HANDLERS,
  "guards.ts": GUARDS,
  "clean-ups.ts": CLEAN_UPS,
};

let messages;
beforeAll(() => {
  const files = { "bank.ts": BANK, "errors.ts": ERRORS, ...MARKED, "excused.ts": EXCUSED };
  messages = lint({ ...files, ...Object.fromEntries([...examples, ...modules]) });
});

describe.each(Object.entries(MARKED))("in %s", (name, source) => {
  test("each mistake is reported once, and nothing else is", () => {
    const expected = marksOf(source).flatMap(({ line, marks }) =>
      marks.map((mark) => [line, expect.stringContaining(mark)]),
    );
    const shown = messages[name].filter(isOurs);
    expect(shown.map(({ line, message }) => [line, message])).toEqual(expected);
  });

  test.each(marksOf(source))("the suggestion at line $line is $edit", ({ line, edit }) => {
    const [first] = messages[name].filter(isOurs).filter((one) => one.line === line);
    const suggestion = first.suggestions?.[0];
    expect(suggestion && edited(source, suggestion)).toBe(edit?.replace("\\n", "\n"));
  });
});

test("the forms are clean under strictTypeChecked, whose rules still work beside them", () => {
  expect(messages["excused.ts"].map(({ line, ruleId }) => [line, ruleId])).toEqual(
    marksOf(EXCUSED).map(({ line, marks }) => [line, `@typescript-eslint/${marks[0]}`]),
  );
});

test("the examples and the manual are clean, but for matters of style", () => {
  const STYLE = /restrict-template|no-non-null-assertion|no-confusing-void|no-unused-vars/;
  // The manual shows a value by writing it as a statement.
  const isShown = (name, { line }) =>
    /\/\/ =>/.test(new Map(modules).get(name)?.split("\n")[line - 1]);
  const left = [...examples, ...modules].flatMap(([name]) =>
    messages[name]
      .filter((message) => !STYLE.test(message.ruleId) && !isShown(name, message))
      .map(({ line, ruleId }) => `${name}:${line} ${ruleId}`),
  );
  expect(left).toEqual([]);
});

test("without types, the typed rules say what they need", () => {
  const config = `import stateMacro from "state.macro/eslint";
    import { configs } from "typescript-eslint";
    export default [...configs.recommended, stateMacro.configs.recommendedTypeChecked];`;
  const shown = lint({ "bank.ts": BANK, "plain.ts": "export const a = 1;" }, config);
  expect(shown["bank.ts"][0].message).toMatch(/needs types.*projectService/);
  expect(shown["plain.ts"]).toEqual([]);
});
