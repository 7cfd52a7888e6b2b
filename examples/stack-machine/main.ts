import { defineState } from "state.macro";
import * as vm from "./machine.ts";

const { stateful, withState, $ } = defineState<vm.Machine>();
const { push, pop } = $.alias(vm);

const multiply = stateful(() => push(pop() * pop()));

const factorial = stateful(() => {
  const n = pop();
  push(1);
  for (let i = 2; i <= n; i++) {
    push(i);
    $(multiply)();
  }
});

withState({ stack: [], steps: 0 });
push(10);
$(factorial)();
console.log(`10! = ${pop()}, in ${$.state.steps} steps`);
