import { defineStateT } from "state.macro";
import type { ActionOf, Result } from "state.macro/runtime";
import { accept, expect, expected, type ParseError, Parser, peek, refuse } from "./scanner.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** How deep arrays and objects may nest. Blocks recurse on the call stack, so there is a limit. */
export const MAX_DEPTH = 256;

const { stateT, $ } = defineStateT(Parser);

const space = accept(/[ \t\n\r]+/y);
const digits = expect(/\d+/y, "a digit");

const number = stateT(() => {
  let text = $(accept(/-/y)) ?? "";
  text += $(accept(/0/y)) ?? $(digits);
  if ($(accept(/\./y))) text += `.${$(digits)}`;
  if ($(accept(/e/iy))) text += `e${$(accept(/[+-]/y)) ?? ""}${$(digits)}`;
  return Number(text);
});

const CONTROLS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

const escaped = stateT(() => {
  const letter = $(expect(/["\\/bfnrtu]/y, "an escape"));
  if (letter !== "u") return CONTROLS[letter] ?? letter;
  return String.fromCharCode(parseInt($(expect(/[\da-f]{4}/iy, "four hex digits")), 16));
});

// eslint-disable-next-line no-control-regex -- JSON has these only as escapes.
const unescaped = accept(/[^"\\\0-\x1f]+/y).map((text) => text ?? "");

const string = stateT(() => {
  $(expect(/"/y, "a string"));
  let text = $(unescaped);
  while ($(accept(/\\/y))) text += $(escaped()) + $(unescaped);
  $(expect(/"/y, "a closing quote"));
  return text;
});

/** An opening bracket, items with commas between them, and the closing bracket. */
const list = stateT(<T>(item: ActionOf<typeof Parser, T>, close: "]" | "}", depth: number) => {
  if (depth > MAX_DEPTH) return $(refuse(`nested deeper than ${MAX_DEPTH} levels`));
  const items: T[] = [];
  $(accept(/[[{]/y));
  $(space);
  if ($(peek) !== close) {
    do items.push($(item));
    while ($(accept(/,/y)));
  }
  if ($(peek) !== close) return $(expected(`"," or "${close}"`));
  $(accept(/[\]}]/y));
  return items;
});

const member = stateT((depth: number): [string, Json] => {
  $(space);
  const key = $(string());
  $(space);
  $(expect(/:/y, '":"'));
  return [key, $(element(depth))];
});

const value = stateT((depth: number): Json => {
  const next = $(peek);
  if (next === '"') return $(string());
  if (next === "[") return $(list(element(depth + 1), "]", depth + 1));
  // Unlike assignment, fromEntries makes "__proto__" a key like any other.
  if (next === "{") return Object.fromEntries($(list(member(depth + 1), "}", depth + 1)));
  if (/[-\d]/.test(next)) return $(number());
  const word = $(expect(/true|false|null/y, "a value"));
  return word === "null" ? null : word === "true";
});

const element = stateT((depth: number): Json => {
  $(space);
  const result = $(value(depth));
  $(space);
  return result;
});

const wholeText = stateT(() => {
  const result = $(element(0));
  return $(peek) === "" ? result : $(expected("the end of the text"));
});

/** What `JSON.parse` gives, or where and why the text is not JSON. */
export function parseJson(text: string): Result<Json, ParseError> {
  return wholeText().eval({ text, offset: 0 });
}
