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
export const peek = Parser.gets(({ text, offset }) => text.charAt(offset));

/** Consumes and gives what matches at the cursor, if anything does. The pattern must be sticky. */
export const accept = stateT((pattern: RegExp) => {
  const { text, offset } = $.get();
  pattern.lastIndex = offset;
  const found = pattern.exec(text)?.[0];
  if (found) $.set({ text, offset: offset + found.length });
  return found;
});

/** Like `accept`, but fails when nothing matches. */
export const expect = stateT(
  (pattern: RegExp, wanted: string) => $(accept(pattern)) ?? $(expected(wanted)),
);
