// Prints a node by copying the text between its children, and printing each child in its old place.
import type * as t from "@babel/types";
import { COMMENT } from "../source-text.js";
import { fieldOf, hasSameFlags, isEmpty, isList, type Original, type Range } from "./originals.js";
import type { Printer } from "./printer.js";
import { canSpliceStatements, spliceStatements } from "./statement-lists.js";

/** A part of the original's text, and the child that stands there now or how to print what does. */
interface Slot extends Range {
  readonly content: t.Node | (() => void);
  readonly key: string;
  readonly was: Original | undefined;
}

const STATEMENT_LISTS = new Map([
  ...["Program", "BlockStatement", "StaticBlock", "TSModuleBlock"].map(
    (type) => [type, "body"] as const,
  ),
  ["SwitchCase", "consequent"] as const,
]);

/** What may not stand in the parentheses that an expression has left behind. */
const NOT_AN_EXPRESSION = /(Statement|Declaration|Pattern|Element)$/;
const UP_TO_PARENTHESIS = new RegExp(`(?:${COMMENT}|[^(/])*`, "y");
const WHITE_SPACE = /\s*/y;

/** Prints nothing, and says so, if the node no longer has the shape of its text. */
export function splice(printer: Printer, node: t.Node, original: Original): boolean {
  const slots = hasSameFlags(node, original) && slotsOf(printer, node, original);
  if (!slots) return false;
  if (!isInOrder(slots, original)) {
    slots.sort((a, b) => a.start - b.start);
    // The key and the value of a shorthand share their text.
    if (!isInOrder(slots, original)) return false;
  }
  let position = original.start;
  for (const { start, end, content, key, was } of slots) {
    printer.out.copy(position, start);
    if (typeof content === "function") content();
    else printer.child(content, node, key, was);
    position = end;
  }
  printer.out.copy(position, original.end);
  return true;
}

function isInOrder(slots: readonly Slot[], { start: position }: Original): boolean {
  for (const { start, end } of slots) {
    if (start < position) return false;
    position = end;
  }
  return true;
}

function slotsOf(printer: Printer, node: t.Node, original: Original): Slot[] | undefined {
  const slots: Slot[] = [];
  const listKey = STATEMENT_LISTS.get(original.type);
  const { keys } = original.layout;

  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    const was = original.fields[i];
    const field = fieldOf(node, key);
    const mayGrow = key === "arguments" || key === "params";
    if (key === listKey || (!mayGrow && isEmpty(field) && isEmpty(was))) continue;
    if (!isList(field) || !isList(was)) {
      if (isList(field) || isList(was) || !addSlot(slots, field, key, was)) return;
      continue;
    }
    const added = field.length - was.length;
    if (added < 0 || (added > 0 && !mayGrow)) return;
    if (added > 0) {
      const slot = prependTo(printer, node, key, field.slice(0, added) as t.Node[], {
        after: slots.at(-1)?.end ?? original.start,
        first: was[0] ?? undefined,
      });
      if (!slot || (was[0] && !standsFor(printer, field[added]!, was[0]))) return;
      slots.push(slot);
    }
    for (let index = 0; index < was.length; index++) {
      if (!addSlot(slots, field[added + index], key, was[index])) return;
    }
  }

  if (!listKey) return slots;
  const statements = fieldOf(node, listKey) as t.Statement[];
  const were = original.fields[keys.indexOf(listKey)] as Original[];
  if (!canSpliceStatements(printer, original, statements, were)) return;
  if (!were[0]) return slots;
  // A directive may lack its semicolon as a statement may, so the list starts where the last ends.
  const directive = slots.findLast(({ key }) => key === "directives");
  const start = directive?.end ?? were[0].start;
  const content = (): void => spliceStatements(printer, node, listKey, statements, were, start);
  slots.push({ start, end: original.end, content, key: listKey, was: undefined });
  return slots;
}

/** Says whether the child can stand where `was` did. */
function addSlot(
  slots: Slot[],
  child: t.Node | null | undefined,
  key: string,
  was: Original | null | undefined,
): boolean {
  if (!child || !was) return !child && !was;
  const isInParentheses = was.parenthesis !== undefined;
  if (isInParentheses && child.type !== "JSXElement" && NOT_AN_EXPRESSION.test(child.type)) {
    return false;
  }
  slots.push({ start: was.start, end: was.end, content: child, key, was });
  return true;
}

/** Whether `node` is not from before `was`, as a `this` parameter in the wrong slot would be. */
function standsFor(printer: Printer, node: t.Node, was: Original): boolean {
  const isThis = printer.source.text.startsWith("this", was.start) && was.type === "Identifier";
  return !isThis || printer.originals.of(node) === was;
}

/** The slot that puts new arguments or parameters first in a list, if it has parentheses. */
function prependTo(
  printer: Printer,
  parent: t.Node,
  key: string,
  items: readonly t.Node[],
  { after, first }: { after: number; first: Original | undefined },
): Slot | undefined {
  const { source, out } = printer;
  const inside = source.skip(UP_TO_PARENTHESIS, after) + 1;
  if (inside > (first?.start ?? parent.end!)) return;
  const start = first ? source.skip(WHITE_SPACE, inside) : inside;
  const isOnOwnLine = source.lineOf(start) > source.lineOf(inside);
  function content(): void {
    items.forEach((item, index) => {
      printer.child(item, parent, key);
      if (!first && index === items.length - 1) return;
      out.write(isOnOwnLine ? "," : ", ");
      if (isOnOwnLine) out.newline(out.indent);
    });
  }
  return { start, end: start, content, key, was: undefined };
}
