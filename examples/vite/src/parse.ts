// Do-notation: `$` runs a parser, the position moves by itself, and a failure ends the block.
import { defineStateT } from "state.macro";
import { type ActionOf, StateT } from "state.macro/runtime";

export type Operator = "+" | "-" | "*" | "/";
export type Formula = number | { operator: Operator; left: Formula; right: Formula };

const MAX_DEPTH = 100;

const Parser = StateT.result<{ text: string; at: number }, { problem: string; at: number }>();
const { stateT, $ } = defineStateT(Parser);

/** Skips spaces, then takes what `pattern` matches there, if anything. */
const take = stateT((pattern: RegExp) => {
  const { text, at } = $.get();
  const rest = text.slice(at).trimStart();
  const token = pattern.exec(rest)?.[0];
  $.set({ text, at: text.length - rest.length + (token?.length ?? 0) });
  return token;
});

const fail = stateT((problem: string) => $(Parser.fail({ problem, at: $.get().at })));

type Rule = (depth: number) => ActionOf<typeof Parser, Formula>;

const operand: Rule = stateT((depth: number) => {
  const digits = $(take(/^-?\d+(\.\d+)?/));
  if (digits) return Number(digits);
  if (!$(take(/^\(/))) return $(fail("Expected a number or ("));
  if (depth === MAX_DEPTH) return $(fail(`More than ${MAX_DEPTH} brackets are open`));
  const inner = $(sum(depth + 1));
  if (!$(take(/^\)/))) return $(fail("Expected )"));
  return inner;
});

const chain = (operators: RegExp, part: Rule): Rule =>
  stateT((depth: number) => {
    let left = $(part(depth));
    for (let operator; (operator = $(take(operators)));) {
      left = { operator: operator as Operator, left, right: $(part(depth)) };
    }
    return left;
  });

const sum = chain(/^[+-]/, chain(/^[*/]/, operand));

const whole = stateT(() => {
  const formula = $(sum(0));
  if ($(take(/^$/)) === undefined) return $(fail("Expected an operator"));
  return formula;
});

export const parse = (text: string) => whole().eval({ text, at: 0 });
