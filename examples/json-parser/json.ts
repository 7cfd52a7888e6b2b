import { defineStateT } from "state.macro";
import type { ActionOf, Result } from "state.macro/runtime";
import {
  accept,
  expect,
  expected,
  type ParseError,
  Parser,
  peek,
  refuse,
  skip,
  skipSpace,
} from "./scanner.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** How deep arrays and objects may nest. Blocks recurse on the call stack, so there is a limit. */
export const MAX_DEPTH = 256;

const { stateT, $ } = defineStateT(Parser);

const digits = expect(/\d+/y, "a digit");

const number = stateT(() => {
  let text = $(accept(/-/y));
  text += $(accept(/0/y)) || $(digits);
  if ($(skip("."))) text += `.${$(digits)}`;
  if ($(accept(/e/iy))) text += `e${$(accept(/[+-]/y))}${$(digits)}`;
  return Number(text);
});

const CONTROLS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

const escaped = stateT(() => {
  const letter = $(expect(/["\\/bfnrtu]/y, "an escape"));
  if (letter !== "u") return CONTROLS[letter] ?? letter;
  return String.fromCharCode(parseInt($(expect(/[\da-f]{4}/iy, "four hex digits")), 16));
});

// eslint-disable-next-line no-control-regex -- JSON has these only as escapes.
const UNESCAPED = /[^"\\\0-\x1f]+/y;

const string = stateT(() => {
  if (!$(skip('"'))) return $(expected("a string"));
  let text = $(accept(UNESCAPED));
  while ($(skip("\\"))) text += $(escaped()) + $(accept(UNESCAPED));
  return $(skip('"')) ? text : $(expected("a closing quote"));
});

/** An opening bracket, items with commas between them, and the closing bracket. */
const list = stateT(
  <T>(open: string, item: ActionOf<typeof Parser, T>, close: string, depth: number) => {
    if (depth > MAX_DEPTH) return $(refuse(`nested deeper than ${MAX_DEPTH} levels`));
    const items: T[] = [];
    $(skip(open));
    $(skipSpace());
    if ($(skip(close))) return items;
    do items.push($(item));
    while ($(skip(",")));
    return $(skip(close)) ? items : $(expected(`"," or "${close}"`));
  },
);

const member = stateT((depth: number): [string, Json] => {
  $(skipSpace());
  const key = $(string());
  $(skipSpace());
  if (!$(skip(":"))) return $(expected('":"'));
  return [key, $(element(depth))];
});

const value = stateT((depth: number): Json => {
  const next = $(peek());
  if (next === '"') return $(string());
  if (next === "[") return $(list("[", element(depth + 1), "]", depth + 1));
  // Unlike assignment, fromEntries makes "__proto__" a key like any other.
  if (next === "{") return Object.fromEntries($(list("{", member(depth + 1), "}", depth + 1)));
  if (/[-\d]/.test(next)) return $(number());
  const word = $(expect(/true|false|null/y, "a value"));
  return word === "null" ? null : word === "true";
});

const element = stateT((depth: number): Json => {
  $(skipSpace());
  const result = $(value(depth));
  $(skipSpace());
  return result;
});

const wholeText = stateT(() => {
  const result = $(element(0));
  return $(peek()) === "" ? result : $(expected("the end of the text"));
});

/** What `JSON.parse` gives, or where and why the text is not JSON. */
export function parseJson(text: string): Result<Json, ParseError> {
  return wholeText().eval({ text, offset: 0 });
}
