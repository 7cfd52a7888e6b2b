// Threading: `$(f)(x)` is `f(machine, x)`. Nothing of the macro is left in the bundle.
import { defineState } from "state.macro";
import type { Formula, Operator } from "./parse";

export interface Machine {
  stack: number[];
  steps: { instruction: string; stack: number[] }[];
}

const { stateful, $ } = defineState<Machine>();

const OPERATIONS: Record<Operator, [name: string, apply: (a: number, b: number) => number]> = {
  "+": ["add", (a, b) => a + b],
  "-": ["subtract", (a, b) => a - b],
  "*": ["multiply", (a, b) => a * b],
  "/": ["divide", (a, b) => a / b],
};

const pop = stateful(() => $.state.stack.pop()!);

const push = stateful((value: number, instruction: string) => {
  $.state.stack.push(value);
  $.state.steps.push({ instruction, stack: [...$.state.stack] });
});

export const run = stateful((formula: Formula): void => {
  if (typeof formula === "number") return $(push)(formula, `push ${formula}`);
  $(run)(formula.left);
  $(run)(formula.right);
  const [name, apply] = OPERATIONS[formula.operator];
  const right = $(pop)();
  $(push)(apply($(pop)(), right), name);
});
