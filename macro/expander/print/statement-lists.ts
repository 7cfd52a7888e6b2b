// Prints a list of statements over the text of the list that it was. Each statement goes where the
// one that it was made from stood, so that comments and blank lines stay between the same code.
import type * as t from "@babel/types";
import { COMMENT, countLeading } from "../source-text.js";
import type { Original } from "./originals.js";
import { endsInBraces } from "./parentheses.js";
import type { Printer } from "./printer.js";

/** Comments after a statement, if nothing else follows on its line. */
const TRAILING_COMMENTS = new RegExp(`(?:[ \\t]|${COMMENT})*(?=[\\r\\n])`, "y");
const REST_OF_LINE = /[ \t]*(?:\r?\n|$)/y;
const BLANK_LINE = /[ \t]*\r?\n/y;
const BLANKS = /[ \t]*/y;
/** What would carry on the statement before it, if that has no semicolon. */
const CONTINUATION = /^[([`+\-/<;]/;

/** Braces on one line are laid out afresh when they gain statements. */
export function canSpliceStatements(
  { source, originals }: Printer,
  parent: Original,
  statements: readonly t.Statement[],
  were: readonly Original[],
): boolean {
  if (were.length === 0) return statements.length === 0;
  if (parent.type !== "BlockStatement" && parent.type !== "SwitchCase") return true;
  if (source.lineOf(parent.start) < source.lineOf(were[0]!.start)) return true;
  const isPlain = (node: t.Statement): boolean =>
    node.type !== "TryStatement" || originals.of(node) !== undefined;
  return statements.length <= were.length && statements.every(isPlain);
}

/** The statements that take the place of the originals from `first` to `last`. */
interface Group {
  readonly first: number;
  last: number;
  readonly statements: t.Statement[];
  /** How many of them come before the comment at the end of the original's line. */
  beforeComment: number;
}

function groupStatements(
  printer: Printer,
  statements: readonly t.Statement[],
  were: readonly Original[],
): Group[] {
  const indexAt = (position: number): number =>
    Math.max(0, countLeading(were, ({ start }) => start <= position) - 1);
  const groups: Group[] = [];
  /** Generated declarations, which belong with what comes after them. */
  let waiting: t.Statement[] = [];
  const open = (first: number): Group => {
    groups.push({ first, last: first, statements: [], beforeComment: 0 });
    return groups.at(-1)!;
  };

  for (const statement of statements) {
    const extent = printer.extentOf(statement);
    let group = groups.at(-1);
    if (!extent) {
      const leads = !group || waiting.length > 0 || statement.type.endsWith("Declaration");
      (leads ? waiting : group!.statements).push(statement);
      continue;
    }
    const first = indexAt(extent.start);
    const free = group ? group.last + 1 : 0;
    // The runtime's import takes the place of the macro's.
    if (waiting.length > 0 && free < first) open(free).statements.push(...waiting.splice(0));
    if (!group || first >= free) group = open(first);
    group.last = Math.max(group.last, indexAt(extent.end - 1));
    group.beforeComment = group.statements.push(...waiting, statement);
    waiting = [];
  }
  if (waiting.length > 0) {
    const free = (groups.at(-1)?.last ?? -1) + 1;
    (free < were.length ? open(free) : groups.at(-1)!).statements.push(...waiting);
  }
  return groups;
}

/** Prints from `position`, where the directives end or the statements start, to the parent's end. */
export function spliceStatements(
  printer: Printer,
  parent: t.Node,
  key: string,
  statements: readonly t.Statement[],
  were: readonly Original[],
  position: number,
): void {
  const { out, source, originals } = printer;
  let next = 0;
  /** Room for a semicolon after the latest statement or directive, if it has none. */
  let openEnd = position < were[0]!.start && !out.endsWith(";") ? out.reserve() : undefined;
  let wasIntact = true;

  function eraseUpTo(index: number): void {
    for (; next < index; next++) {
      const { start, end } = were[next]!;
      out.copy(position, start);
      position = erase(printer, start, end);
      wasIntact = false;
    }
  }

  for (const group of groupStatements(printer, statements, were)) {
    eraseUpTo(group.first);
    const was = were[group.first]!;
    out.copy(position, was.start);
    position = were[group.last]!.end;
    next = group.last + 1;

    const { indent } = out;
    group.statements.forEach((statement, index) => {
      if (index > 0) out.newline(indent);
      const isInPlace = originals.of(statement) === was;
      const isIntact = isInPlace && originals.isIntact(statement, was);
      const mayJoin = openEnd !== undefined && !(isIntact && wasIntact);
      const start = mayJoin ? out.reserve() : 0;
      printer.child(statement, parent, key, isInPlace ? was : undefined);
      if (mayJoin && CONTINUATION.test(out.textAfter(start))) out.pieces[openEnd!]!.text = ";";
      wasIntact = isIntact;
      const isFollowed = index < group.statements.length - 1;
      openEnd = out.endsWith(";") || endsInBraces(statement) ? undefined : out.reserve();
      if (isFollowed && index + 1 === group.beforeComment) {
        const lineEnd = source.skip(TRAILING_COMMENTS, position);
        if (source.lineOf(lineEnd) > source.lineOf(position)) return;
        out.copy(position, lineEnd);
        position = lineEnd;
      }
    });
  }
  eraseUpTo(were.length);
  out.copy(position, parent.end!);
}

/** Drops a statement, with its line if it had one to itself. Gives the place to go on from. */
function erase({ source, out }: Printer, start: number, end: number): number {
  let after = source.skip(REST_OF_LINE, end);
  if (!source.startsLine(start)) return end;
  if (after === end) return source.skip(BLANKS, end);
  // Where a paragraph goes, so does one of the blank lines around it.
  if (out.followsBlankLine()) after = source.skip(BLANK_LINE, after);
  out.dropIndent();
  return after;
}
