// How each form is written, and the checks on its arguments.
import type * as t from "@babel/types";
import { refuse } from "../errors/refuse.js";

export const MACRO = "state.macro";

export const THREADING_KIT = ["stateful", "withState", "mutator", "consumer", "supplier", "$"];
export const MONADIC_KIT = ["stateT", "$"];
export const MACRO_EXPORTS = ["defineState", "defineStateT", ...THREADING_KIT];

export const USAGE = {
  defineState: "const { stateful, $ } = defineState<State>()",
  defineStateT: "const { stateT, $ } = defineStateT(family)",
  stateful: "stateful((x) => ...)",
  withState: "withState(state, () => ...)",
  mutator: "mutator(() => ...)",
  consumer: "consumer(() => ...)",
  supplier: "supplier(initial, () => ...)",
  stateT: "stateT((x) => ...)",
  $: "$(value)",
  "$.alias": "$.alias(f)",
  "$.get": "$.get()",
  "$.set": "$.set(state)",
};

export type Form = keyof typeof USAGE;

/** The call's arguments, which must be exactly `count` plain expressions. */
export function argumentsOf(call: t.CallExpression, form: Form, count: number): t.Expression[] {
  const args = call.arguments;
  if (args.length !== count || args.some((arg) => arg.type === "SpreadElement")) {
    refuse(call, "wrongArguments", { form, usage: USAGE[form] });
  }
  return args as t.Expression[];
}

export function refuseUnknown(node: t.Node, owner: string, name: string, known: string[]): never {
  refuse(node, "unknownName", { owner, name, known: known.join(", ") });
}
