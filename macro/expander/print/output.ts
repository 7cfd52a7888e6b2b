// The expansion as a list of pieces, each copied from the source or newly written.
import { countLeading, type SourceText } from "../source-text.js";
import { wouldFuse } from "./joins.js";
import type { Range } from "./originals.js";

export interface Piece {
  text: string;
  /** The place in the source that the piece maps to. */
  readonly origin: number | undefined;
  /** Whether the text is the source's from `origin` on. */
  readonly isCopy: boolean;
}

/** Text that has moved has the indentation `from` replaced by `to` on each line. */
export interface Shift {
  readonly from: string;
  readonly to: string;
}

export class Output {
  readonly pieces: Piece[] = [];
  /** The parts of the source that were copied. */
  readonly copied: { start: number; end: number }[] = [];
  /** The indentation of the line that is being written. */
  indent = "";
  /** What new text maps to. With none, copied text is left out of the map too. */
  origin: number | undefined = 0;
  shift: Shift | undefined;
  #lastText = "\n";
  #copiedUpTo = -1;
  /** The last piece, if more new text may join it. */
  #open: Piece | undefined;

  constructor(
    private readonly source: SourceText,
    private readonly multilineTexts: readonly Range[],
  ) {}

  get isMapped(): boolean {
    return this.origin !== undefined;
  }

  write(text: string): void {
    if (text === "") return;
    this.#separate(text);
    this.#push(text, this.origin, false);
    this.#copiedUpTo = -1;
  }

  newline(indent: string): void {
    this.#push(this.source.newline + indent, this.origin, false);
    this.indent = indent;
    this.#copiedUpTo = -1;
  }

  copy(start: number, end: number): void {
    if (start >= end) return;
    const { text, lineStarts } = this.source;
    if (start !== this.#copiedUpTo) this.#separate(text.slice(start, end));
    if (start === this.copied.at(-1)?.end) this.copied.at(-1)!.end = end;
    else this.copied.push({ start, end });
    this.#copiedUpTo = end;

    const first = this.source.lineOf(start);
    const last = this.source.lineOf(end);
    // After an erased line, the copy starts with the indentation of the next.
    const startsLine = lineStarts[first] === start && (start === 0 || this.endsWith("\n"));
    const firstWhole = startsLine ? first : first + 1;
    for (let line = this.shift ? firstWhole : Math.max(firstWhole, last); line <= last; line++) {
      const lineStart = lineStarts[line]!;
      if (this.#isInsideText(lineStart)) continue;
      this.indent = this.source.indentAt(lineStart);
      if (!this.shift || !this.indent.startsWith(this.shift.from)) continue;
      if (/[\r\n]/.test(text[lineStart + this.indent.length] ?? "")) continue;
      this.#pushCopy(start, lineStart);
      this.#push(this.shift.to, undefined, false);
      start = Math.min(end, lineStart + this.shift.from.length);
      this.indent = this.shift.to + this.indent.slice(this.shift.from.length);
    }
    this.#pushCopy(start, end);
  }

  /** Leaves room for text that depends on what follows. Gives the index of the empty piece. */
  reserve(): number {
    this.#open = undefined;
    return this.pieces.push({ text: "", origin: this.origin, isCopy: false }) - 1;
  }

  /** Makes sure that what comes next starts a piece, and gives that piece's index. */
  mark(): number {
    this.#open = undefined;
    return this.pieces.length;
  }

  /** The first few characters that were written after a piece, leaving out any indentation. */
  textAfter(index: number): string {
    let text = "";
    while (text.length < 24 && ++index < this.pieces.length) {
      const next = this.pieces[index]!.text;
      text += (text ? next : next.trimStart()).slice(0, 24);
    }
    return text;
  }

  /** Whether only blanks have been written since an empty line, or since the start. */
  followsBlankLine(): boolean {
    let tail = "";
    for (let i = this.pieces.length - 1; i >= 0 && tail.trim() === ""; i--) {
      tail = this.pieces[i]!.text.slice(-200) + tail;
    }
    return /(^\ufeff?|\n[ \t\r]*\n)[ \t]*$/.test(tail);
  }

  /** Takes back the indentation of a line that holds nothing else. */
  dropIndent(): void {
    for (let i = this.pieces.length - 1; i >= 0; i--) {
      const piece = this.pieces[i]!;
      let { length } = piece.text;
      while (piece.text[length - 1] === " " || piece.text[length - 1] === "\t") length--;
      piece.text = piece.text.slice(0, length);
      if (length > 0) break;
    }
    this.#lastText = "\n";
    this.indent = "";
  }

  endsWith(character: string): boolean {
    return this.#lastText.endsWith(character);
  }

  #isInsideText(index: number): boolean {
    const texts = this.multilineTexts;
    const text = texts[countLeading(texts, ({ end }) => end < index)];
    return text !== undefined && text.start < index;
  }

  #separate(next: string): void {
    if (wouldFuse(this.#lastText, next)) this.#push(" ", this.origin, false);
  }

  #pushCopy(start: number, end: number): void {
    this.#push(
      this.source.text.slice(start, end),
      this.origin === undefined ? undefined : start,
      true,
    );
  }

  #push(text: string, origin: number | undefined, isCopy: boolean): void {
    if (text === "") return;
    const open = this.#open;
    if (open && !isCopy && open.origin === origin) open.text += text;
    else {
      const piece = { text, origin, isCopy };
      this.pieces.push(piece);
      this.#open = isCopy ? undefined : piece;
    }
    this.#lastText = text;
  }
}
