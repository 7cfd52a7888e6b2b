import { defineStateT } from "state.macro";
import { steps, tree } from "../inputs.js";
import combinators from "./combinators.js";
import everyday from "./everyday.js";
import programs from "./programs.js";
import { char, Counter, fresh, Parser, step, Task } from "./leaves.js";

const { stateT: counter, $: $c } = defineStateT(Counter);
const { stateT: parser, $: $p } = defineStateT(Parser);
const { stateT: task, $: $t } = defineStateT(Task);

const label = counter((node) =>
  node.left ? { left: $c(label(node.left)), right: $c(label(node.right)) } : { id: $c(fresh()) },
);

// The alternatives are built once.
const list = parser(() => $p(char("(")) + $p(items()) + $p(char(")")));
const [letter, space, nested] = [char("a"), char(" "), list()];
const item = char("1")
  .orElse(() => letter)
  .orElse(() => space)
  .orElse(() => nested);
const items = parser(() => {
  let tokens = 0;
  for (;;) {
    const next = $p(item.attempt());
    if (!next.ok) return tokens;
    tokens += next.value;
  }
});

// The same grammar, with the alternatives written in place.
const group = parser(() => $p(char("(")) + $p(choices()) + $p(char(")")));
const choice = parser(() => $p(char("1").orElse(char("a")).orElse(char(" ")).orElse(group())));
const choices = parser(() => {
  let tokens = 0;
  for (;;) {
    const next = $p(choice().attempt());
    if (!next.ok) return tokens;
    tokens += next.value;
  }
});

const repeat = task(async () => {
  for (let i = 0; i < steps; i++) $t(step());
});

export default {
  label: () => label(tree).run(0),
  parse: () => items().run(0).value,
  choice: () => choices().run(0).value,
  ...combinators,
  ...programs,
  ...everyday,
  async: () => repeat().run(0),
};
