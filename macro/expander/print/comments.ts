// Comments between the parts of a rewritten node are copied with nothing. This finds them a place.
import type * as t from "@babel/types";
import { COMMENT, countLeading } from "../source-text.js";
import { wouldFuse } from "./joins.js";
import type { Output, Piece } from "./output.js";
import type { Printer } from "./printer.js";

/** A place in the output that can take comments. */
export interface Opening {
  /** The index of the piece after it. */
  readonly piece: number;
  readonly origin: number | undefined;
  /** Where what follows stood in the source, or the node to ask if that comes to matter. */
  readonly before: number | t.Node;
  readonly indent: string;
  /** Whether a line may end here, which after `return`, for one, it may not. */
  readonly allowsBreak: boolean;
  readonly isStatement: boolean;
}

const BLANKS_AND_PARENTHESES = new RegExp(`(?:[\\s(]|${COMMENT})*`, "y");
const REST_OF_LINE = /[ \t]*(?:\r?\n|$)/y;

function lostComments(comments: readonly t.Comment[], { copied }: Output): t.Comment[] {
  if (comments.length === 0) return [];
  const ranges = copied.toSorted((a, b) => a.start - b.start);
  let [next, covered] = [0, 0];
  return comments.filter(({ start, end }) => {
    for (; next < ranges.length && ranges[next]!.start <= start!; next++) {
      covered = Math.max(covered, ranges[next]!.end);
    }
    return covered < end!;
  });
}

/**
 * Puts each lost comment before the node that it stood before. If that node is gone, or the comment
 * ends a line where none may end, it goes above the statement that it was in.
 */
export function withLostComments(
  printer: Printer,
  comments: readonly t.Comment[],
  openings: readonly Opening[],
): Piece[] {
  const { source, out } = printer;
  const lost = lostComments(comments, out);
  if (lost.length === 0) return out.pieces;
  const placed = openings.flatMap((opening) => {
    const { before } = opening;
    const position = typeof before === "number" ? before : printer.extentOf(before)?.start;
    return position === undefined ? [] : { ...opening, position, text: "" };
  });
  const all = placed.toSorted((a, b) => a.position - b.position);
  const statements = all.filter(({ isStatement }) => isStatement);

  for (const { start, end, type } of lost) {
    // An old script's `-->` is a comment only at the start of a line.
    const text = source.text.slice(start, end).replace(/^-->/, "//");
    const breaksLine = type === "CommentLine" || /[\r\n\u2028\u2029]/.test(text);
    const next = all[countLeading(all, ({ position }) => position < end!)];
    const isBeforeNext = next && next.position <= source.skip(BLANKS_AND_PARENTHESES, end!);
    const isBeside = !source.startsLine(start!);
    const endsLine = source.skip(REST_OF_LINE, end!) > end!;
    // A comment at the end of a statement's line is about that statement, not the next.
    const trails = isBeside && endsLine && next?.isStatement;
    const fits = isBeforeNext && !trails && (next.allowsBreak || !breaksLine);
    const before = countLeading(statements, ({ position }) => position <= start!);
    const opening = fits ? next : statements[Math.max(0, before - 1)]!;
    const takesLine = opening.allowsBreak && (breaksLine || endsLine || !fits);
    opening.text += text + (takesLine ? source.newline + opening.indent : " ");
  }

  const pieces: Piece[] = [];
  let next = 0;
  // The last opening is at the very end.
  for (const opening of placed) {
    const { piece, text, origin } = opening;
    while (next < piece) pieces.push(out.pieces[next++]!);
    if (!text) continue;
    const before = pieces.findLast((piece) => piece.text !== "")?.text ?? "\n";
    // The file may end in a line comment, which would take these in.
    const needsLine = opening === placed.at(-1) && !before.endsWith("\n");
    const gap = needsLine ? source.newline : wouldFuse(before, text) ? " " : "";
    pieces.push({ text: gap + text, origin, isCopy: false });
  }
  return pieces;
}
