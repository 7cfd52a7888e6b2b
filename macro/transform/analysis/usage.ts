// How each form is written.
import type * as t from "@babel/types";
import { type InlineFunction, staticName, unwrap } from "../syntax/shapes.js";

export const MACRO = "state.macro";

export const THREADING_KIT = ["stateful", "withState", "mutator", "consumer", "supplier", "$"];
export const MONADIC_KIT = ["stateT", "$"];
export const MACRO_EXPORTS = ["defineState", "defineStateT", ...THREADING_KIT];

const USAGE = {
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
  "$.modify": "$.modify((state) => ...)",
};

export type Form = keyof typeof USAGE;

/** The blanks of a message about how to write `form`. */
export function usageOf(form: Form): { form: string; usage: string } {
  return { form, usage: USAGE[form] };
}

/** TypeScript's `this` parameter is listed with the others, but is only a type. */
export function thisCount({ params }: InlineFunction): number {
  return params[0]?.type === "Identifier" && params[0].name === "this" ? 1 : 0;
}

/** What the second argument of `defineStateT` says, or nothing if the build cannot read it. */
export function kitOptions(argument: t.Node | undefined): { deep: boolean } | undefined {
  const options = { deep: false };
  if (!argument) return options;
  const object = unwrap(argument);
  if (object.type !== "ObjectExpression") return;
  for (const property of object.properties) {
    if (property.type !== "ObjectProperty") return;
    const value = unwrap(property.value);
    if (staticName(property.key, property.computed) !== "deep") return;
    if (value.type !== "BooleanLiteral") return;
    options.deep = value.value;
  }
  return options;
}

/** Whether the call has exactly `count` arguments, none of them spread. */
export function hasArguments({ arguments: args }: t.CallExpression, count: number): boolean {
  return args.length === count && args.every(({ type }) => type !== "SpreadElement");
}

/** What the file calls one of the macro's names. */
export function spellingOf(mention: t.Node): string {
  return (unwrap(mention) as t.Identifier).name;
}
