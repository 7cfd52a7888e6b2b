import type { Position } from "./parse.js";

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;
const BLANKS = /[ \t]*/y;

/** A comment, for use in larger patterns. It can match in one way only, so they stay linear. */
export const COMMENT = /\/\*[^*]*\*+(?:[^*/][^*]*\*+)*\/|\/\/.*(?!.)/.source;

/** How many of the first items pass a test that holds up to some point, and never after it. */
export function countLeading<T>(items: readonly T[], test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A file's text, its lines and its habits of layout. */
export class SourceText {
  readonly lineStarts = [0];
  readonly newline: string;
  /** One level of indentation. */
  readonly indentUnit: string;
  /** Most questions are about the same line as the last. */
  #latestLine = 0;
  readonly #indents: (string | undefined)[];

  constructor(readonly text: string) {
    for (LINE_BREAK.lastIndex = 0; LINE_BREAK.test(text);) {
      this.lineStarts.push(LINE_BREAK.lastIndex);
    }
    this.#indents = new Array<undefined>(this.lineStarts.length);
    this.newline = text.startsWith("\r\n", (this.lineStarts[1] ?? 0) - 2) ? "\r\n" : "\n";
    this.indentUnit = /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
  }

  /** From 0. */
  lineOf(index: number): number {
    const { lineStarts } = this;
    const line = this.#latestLine;
    const isLast = line + 1 === lineStarts.length;
    if (lineStarts[line]! <= index && (isLast || index < lineStarts[line + 1]!)) return line;
    return (this.#latestLine = this.#searchLine(index));
  }

  #searchLine(index: number): number {
    return countLeading(this.lineStarts, (start) => start <= index) - 1;
  }

  positionOf(index: number): Position {
    const line = this.lineOf(index);
    return { line: line + 1, column: index - this.lineStarts[line]!, index };
  }

  /** The indentation of the line that holds `index`. */
  indentAt(index: number): string {
    const line = this.lineOf(index);
    const start = this.lineStarts[line]!;
    return (this.#indents[line] ??= this.text.slice(start, this.skip(BLANKS, start)));
  }

  /** Whether only indentation, or a byte-order mark, comes before `index` on its line. */
  startsLine(index: number): boolean {
    const start = this.lineStarts[this.lineOf(index)]!;
    return this.skip(BLANKS, start === 0 && this.text[0] === "\ufeff" ? 1 : start) === index;
  }

  /** Where a sticky pattern ends, or `index` itself if it does not match there. */
  skip(pattern: RegExp, index: number): number {
    pattern.lastIndex = index;
    return pattern.test(this.text) ? pattern.lastIndex : index;
  }
}
