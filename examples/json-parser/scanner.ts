import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";

interface Cursor {
  readonly text: string;
  readonly offset: number;
}

/** Lines and columns count from 1. A column is one code point. */
export interface ParseError {
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

export const Parser = StateT.result<Cursor, ParseError>();
const { stateT, $ } = defineStateT(Parser);

/** Fails at the cursor. */
export const refuse = stateT((message: string) => {
  const { text, offset } = $.get();
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const column = Array.from(lines.at(-1) ?? "").length + 1;
  return $(Parser.fail({ message, line: lines.length, column }));
});

/** Fails at the cursor, saying what should be there and what is. */
export const expected = stateT((wanted: string) => {
  const { text, offset } = $.get();
  const [next] = text.slice(offset);
  const found = next === undefined ? "the end of the text" : JSON.stringify(next);
  return $(refuse(`expected ${wanted}, found ${found}`));
});

/** The next character, or "" at the end. */
export const peek = stateT(() => $.get().text.charAt($.get().offset));

/** Consumes the character if it is next, and says whether it was. */
export const skip = stateT((character: string) => {
  const { text, offset } = $.get();
  if (text[offset] !== character) return false;
  $.set({ text, offset: offset + 1 });
  return true;
});

/** Consumes and gives what matches at the cursor, or else "". The pattern must be sticky. */
export const accept = stateT((pattern: RegExp) => {
  const { text, offset } = $.get();
  pattern.lastIndex = offset;
  if (!pattern.test(text)) return "";
  $.set({ text, offset: pattern.lastIndex });
  return text.slice(offset, pattern.lastIndex);
});

/** Like `accept`, but fails when nothing matches. */
export const expect = stateT(
  (pattern: RegExp, wanted: string) => $(accept(pattern)) || $(expected(wanted)),
);

export const skipSpace = stateT(() => {
  const { text, offset } = $.get();
  let end = offset;
  while (isSpace(text.charCodeAt(end))) end++;
  if (end > offset) $.set({ text, offset: end });
});

const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 13 || code === 9;
