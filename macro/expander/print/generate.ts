// Writes a node that has no text of its own, from its template. Its children may have text.
import type * as t from "@babel/types";
import { fieldOf, isEmpty, isList } from "./originals.js";
import type { Printer } from "./printer.js";
import { type Child, type Part, TEMPLATES } from "./templates.js";

export function generate(printer: Printer, node: t.Node, parent: t.Node | undefined): void {
  const parts = TEMPLATES.get(node.type);
  if (!parts) throw new Error(`state.macro cannot print a changed ${node.type}. Please report it.`);
  printParts(printer, parts, node, parent);
}

function printParts(printer: Printer, parts: readonly Part[], node: t.Node, parent?: t.Node): void {
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]!;
    if (typeof part === "string") printer.out.write(part);
    else if (typeof part !== "function") printChild(printer, node, part);
    else {
      const chosen = part(node, printer, parent);
      if (typeof chosen === "string") printer.out.write(chosen);
      else if (chosen) printParts(printer, chosen, node, parent);
    }
  }
}

function printChild(printer: Printer, node: t.Node, { key, before, after }: Child): void {
  const field = fieldOf(node, key);
  if (isEmpty(field)) return;
  const { out } = printer;
  out.write(before);
  if (!isList(field)) printer.child(field!, node, key);
  else {
    for (let index = 0; index < field.length; index++) {
      const item = field[index];
      if (item) printer.child(item, node, key);
      // A hole at the end needs a comma of its own.
      if (index < field.length - 1) out.write(", ");
      else if (!item) out.write(",");
    }
  }
  out.write(after);
}
