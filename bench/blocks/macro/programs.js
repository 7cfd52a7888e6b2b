// Whole programs. expand.js puts the examples beside this file, and the interpreter also as a plain kit.
import { defineStateT } from "state.macro";
import { guest, json, levels } from "../inputs.js";
import { evaluate } from "./evaluate.js";
import { evaluate as evaluatePlainly } from "./evaluate-plain.js";
import { parseJson } from "./json.js";
import { Counter } from "./leaves.js";
import { read } from "./syntax.js";

const { stateT, $ } = defineStateT(Counter, { deep: true });

const descend = stateT((left) => {
  if (left === 0) return 0;
  $.set($.get() + 1);
  return 1 + $(descend(left - 1));
});

const program = read(guest);

export default {
  json: () => parseJson(json).value,
  interpreter: () => evaluatePlainly(program, null).run({}).value,
  shallow: () => evaluate(program, null).run({}).value,
  deep: () => descend(levels).run(0),
};
