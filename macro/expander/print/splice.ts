// Prints a node by copying the text between its children, and printing each child in its old place.
import type * as t from "@babel/types";
import { fieldOf, hasSameFlags, isEmpty, isList, type Original } from "./originals.js";
import type { Printer } from "./printer.js";
import { canSpliceStatements, spliceStatements } from "./statement-lists.js";

/** A part of the original's text, and how to print what stands there now. */
interface Slot {
  readonly start: number;
  readonly end: number;
  print(): void;
}

const STATEMENT_LISTS = new Map([
  ...["Program", "BlockStatement", "StaticBlock", "TSModuleBlock"].map(
    (type) => [type, "body"] as const,
  ),
  ["SwitchCase", "consequent"] as const,
]);

/** What may not stand in the parentheses that an expression has left behind. */
const NOT_AN_EXPRESSION = /(Statement|Declaration|Pattern|Element)$/;
const UP_TO_PARENTHESIS = /(?:\/\*[^]*?\*\/|\/\/.*|[^(])*/y;
const WHITE_SPACE = /\s*/y;

/** Prints nothing, and says so, if the node no longer has the shape of its text. */
export function splice(printer: Printer, node: t.Node, original: Original): boolean {
  if (!hasSameFlags(node, original)) return false;
  const slots: Slot[] = [];
  const listKey = STATEMENT_LISTS.get(node.type);
  const { keys } = original.layout;

  function addSlot(child: t.Node | null | undefined, key: string, was: Original | null): boolean {
    if (!child || !was) return !child && !was;
    const isJsx = child.type === "JSXElement";
    if (was.parenthesis !== undefined && !isJsx && NOT_AN_EXPRESSION.test(child.type)) return false;
    slots.push({
      start: was.start,
      end: was.end,
      print: () => printer.child(child, node, key, was),
    });
    return true;
  }

  for (let i = 0; i < keys.length; i++) {
    const [key, was] = [keys[i]!, original.fields[i]!];
    const field = fieldOf(node, key);
    if (
      key === listKey ||
      (isEmpty(field) && isEmpty(was) && key !== "arguments" && key !== "params")
    )
      continue;
    if (!isList(field) || !isList(was)) {
      if (isList(field) || isList(was) || !addSlot(field, key, was)) return false;
      continue;
    }
    const added = field.length - was.length;
    if (added < 0 || (added > 0 && key !== "arguments" && key !== "params")) return false;
    if (added > 0) {
      const slot = prependTo(printer, node, key, field.slice(0, added) as t.Node[], {
        after: slots.at(-1)?.end ?? original.start,
        first: was[0] ?? undefined,
      });
      if (!slot || (was[0] && !standsFor(printer, field[added]!, was[0]))) return false;
      slots.push(slot);
    }
    if (!was.every((item, index) => addSlot(field[added + index], key, item))) return false;
  }

  if (listKey) {
    const statements = fieldOf(node, listKey) as t.Statement[];
    const were = original.fields[keys.indexOf(listKey)] as Original[];
    if (!canSpliceStatements(printer, original, statements, were)) return false;
    const print = (): void => spliceStatements(printer, node, listKey, statements, were);
    if (were[0]) slots.push({ start: were[0].start, end: original.end, print });
  }

  slots.sort((a, b) => a.start - b.start);
  // The key and the value of a shorthand share their text.
  if (slots.some(({ start }, index) => start < (slots[index - 1]?.end ?? original.start)))
    return false;
  let position = original.start;
  for (const { start, end, print } of slots) {
    printer.out.copy(position, start);
    print();
    position = end;
  }
  printer.out.copy(position, original.end);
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
  function print(): void {
    items.forEach((item, index) => {
      printer.child(item, parent, key);
      if (!first && index === items.length - 1) return;
      out.write(isOnOwnLine ? "," : ", ");
      if (isOnOwnLine) out.newline(out.indent);
    });
  }
  return { start, end: start, print };
}
