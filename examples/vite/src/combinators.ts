// Do-notation: `$` runs a parser, the position moves by itself, and a failure ends the block.
import { defineStateT } from "state.macro";
import { type ActionOf, err, ok, type Ref, ref, StateT } from "state.macro/runtime";

interface Input {
  readonly text: string;
  readonly at: number;
  readonly depth: number;
  /** Backtracking restores the state, but not the value of a ref, so this outlives it. */
  readonly furthest: Ref<{ at: number; wanted: string[] }>;
}

const MAX_DEPTH = 100;

const Parser = StateT.option<Input>();
const { stateT, $ } = defineStateT(Parser);

export type Parser<T> = ActionOf<typeof Parser, T>;

/** Fails, and notes what was wanted here unless some parser has got further. */
const expected = stateT((name: string) => {
  const { at, furthest } = $.get();
  if (at > furthest.value.at) furthest.value = { at, wanted: [] };
  if (at === furthest.value.at) furthest.value.wanted.push(name);
  return $(Parser.fail());
});

/** Skips spaces, then takes what `pattern` matches there. */
export const token = stateT((pattern: RegExp, name: string) => {
  const { text, at } = $.get();
  const rest = text.slice(at).trimStart();
  $.edit.at = text.length - rest.length;
  const [match] = pattern.exec(rest) ?? $(expected(name));
  $.edit.at += match.length;
  return match;
});

/** As many items as there are, which may be none. */
export const many = stateT(<T>(item: Parser<T>) => {
  const items: T[] = [];
  for (let next = $(item.attempt()); next.ok; next = $(item.attempt())) items.push(next.value);
  return items;
});

/** Items with operators between them, joined from the left. */
export const chain = stateT(
  <T, Op>(item: Parser<T>, operator: Parser<Op>, join: (left: T, operator: Op, right: T) => T) => {
    const first = $(item);
    const rest = $(many(Parser.sequence([operator, item])));
    return rest.reduce((left, [between, right]) => join(left, between, right), first);
  },
);

/** Takes a function, so that a grammar can refer to itself. */
export const bracketed = stateT(<T>(inner: () => Parser<T>) => {
  $(token(/^\(/, "("));
  if ($.get().depth === MAX_DEPTH) return $(expected(`at most ${MAX_DEPTH} open brackets`));
  const value = $(Parser.local("depth", (depth) => depth + 1, inner()));
  $(token(/^\)/, ")"));
  return value;
});

/** Parses all of `text`, or says what was wanted at the furthest place that any parser reached. */
export function parseAll<T>(parser: Parser<T>, text: string) {
  const furthest: Input["furthest"] = ref({ at: 0, wanted: [] });
  const whole = parser.zipWith(token(/^$/, "the end"), (value) => value);
  const result = whole.eval({ text, at: 0, depth: 0, furthest });
  if (result.some) return ok(result.value);
  const { at, wanted } = furthest.value;
  return err({ at, problem: `Expected ${[...new Set(wanted)].join(" or ")}` });
}
