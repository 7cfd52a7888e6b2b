// Threading passes one state to every call. Put the cursor on
// a line to see what it became, or hover a name for its type.
import { defineState } from "state.macro";

type Stack = number[];
const push = (stack: Stack, n: number) => stack.push(n);
const pop = (stack: Stack) => stack.pop() ?? 0;

const { stateful, withState, $ } = defineState<Stack>();

// `$(f)(x)` calls `f(state, x)`.
const multiply = stateful(() => $(push)($(pop)() * $(pop)()));

const factorial = stateful((n: number) => {
  $(push)(1);
  for (let i = 2; i <= n; i++) {
    $(push)(i);
    $(multiply)();
  }
});

withState([]);
$(factorial)(5);
$(factorial)(10);
console.log("The stack holds", $.state);
