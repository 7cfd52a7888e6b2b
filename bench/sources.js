// Files to compile, for the benchmarks of the transforms.

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("\n");

/** `count` threading blocks, each with aliases, a loop and a call of the one before. */
export const threadingFile = (count) => `import { defineState } from "state.macro";
import * as nn from "./nn";
const { stateful, $ } = defineState<nn.Graph>();
const { add, matMul, param } = $.alias(nn);
${repeat(
  count,
  (i) => `export const layer${i} = stateful((x: nn.Value, depth: number): nn.Value => {
  let y = add(matMul(x, param([4, 4])), param([4]));
  for (let d = 0; d < depth; d++) y = $(layer${Math.max(0, i - 1)})(y, d);
  return $.state.frozen ? x : add(x, y);
});`,
)}`;

/** `count` monadic blocks, each with binds in declarations, a loop and a condition. */
export const monadicFile = (count) => `import { defineStateT } from "state.macro";
import { Parser, literal, word } from "./parser";
const { stateT, $ } = defineStateT(Parser);
${repeat(
  count,
  (i) => `export const rule${i} = stateT((separator: string) => {
  const items: unknown[] = [$(word)];
  while ($(literal(separator))) items.push($(rule${Math.max(0, i - 1)}(separator)));
  $.set($.get() + 1);
  return items.length > 1 ? items : $(Parser.fail("too short"));
});`,
)}`;
