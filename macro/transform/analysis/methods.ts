// The methods that the transform knows, from methods.json, which the SWC plugin reads too.
import type * as t from "@babel/types";
import { plainMemberName, unwrap } from "../syntax/shapes.js";
import table from "./method-table.cjs";

export type Combinator = keyof typeof table.combinators;

/** What a combinator does, as runtime/state-t/steps/ defines it. */
export interface Traits {
  /** A handler is an action, or a function that gives one. */
  readonly operands: readonly ("function" | "action" | "handler")[];
  readonly runs: "afterSuccess" | "afterFailure" | "afterEither" | "afterException" | "always";
  /** Where its value comes from: the action before it, an operand, or a function of the user's. */
  readonly value: "kept" | "operand" | "computed";
  readonly rollsBack?: boolean;
}

export const COMBINATORS = table.combinators as Readonly<Record<Combinator, Traits>>;

const setOf = (names: string[]): ReadonlySet<string | undefined> => new Set(names);

/** Every method of an action that gives an action. */
export const ACTION_METHODS = setOf([...Object.keys(COMBINATORS), ...table.uncompiledCombinators]);
export const MAKERS = setOf(table.makers);
/** The methods whose callback may use `$`. */
export const ARRAY_METHODS = setOf(table.arrayMethods);
export const EDITING_METHODS = setOf(table.editingMethods);

/** The combinator that `node` calls, with the right number of arguments and none of them spread. */
export function combinatorOf(node: t.Node): Combinator | undefined {
  if (node.type !== "CallExpression") return;
  const name = plainMemberName(unwrap(node.callee)) as Combinator | undefined;
  if (name === undefined || !Object.hasOwn(COMBINATORS, name)) return;
  const isPlain = node.arguments.every(({ type }) => type !== "SpreadElement");
  return isPlain && node.arguments.length === COMBINATORS[name].operands.length ? name : undefined;
}
