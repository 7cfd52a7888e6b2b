import { defineState } from "state.macro";

const push = (stack: number[], n: number) => stack.push(n);
const pop = (stack: number[]) => stack.pop() ?? 0;
const { stateful, $ } = defineState<number[]>();

const add = stateful(() => $(push)($(pop)() + $(pop)()));

const stack = [1, 2];
add(stack);
console.log(stack);
