// In a `stateT` block, `$` is to an action what `await` is to
// a promise. Here the state is the text that is left to read.
import { defineStateT } from "state.macro";
import { type ActionOf, StateT } from "state.macro/runtime";

const Parser = StateT.result<string, string>();
const { stateT, $ } = defineStateT(Parser);

const token = stateT((pattern: RegExp, name: string) => {
  const rest = $.get().trimStart();
  const found = pattern.exec(rest)?.[0];
  if (found === undefined) {
    return $(Parser.fail(`expected ${name} at "${rest}"`));
  }
  $.set(rest.slice(found.length));
  return found;
});

const number = stateT(() => Number($(token(/^\d+/, "a number"))));

const group = stateT((): number => {
  $(token(/^\(/, "("));
  const value = $(sum());
  $(token(/^\)/, ")"));
  return value;
});

// `orElse` and `attempt` go back to where their action began.
const factor: ActionOf<typeof Parser, number> = number().orElse(group());

const product = stateT(() => {
  let value = $(factor);
  while ($(token(/^\*/, "*").attempt()).ok) value *= $(factor);
  return value;
});

const sum = stateT(() => {
  let value = $(product());
  while ($(token(/^\+/, "+").attempt()).ok) value += $(product());
  return value;
});

const formula = stateT(() => {
  const value = $(sum());
  $(token(/^$/, "the end"));
  return value;
});

console.log(formula().eval("2 * (3 + 4) + 1"));
console.log(formula().eval("2 * (3 + 4"));
