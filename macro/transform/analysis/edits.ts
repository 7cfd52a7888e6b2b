// Recognises the changes that are written on `$.edit`.
import type * as t from "@babel/types";
import { staticName, unwrap } from "../syntax/shapes.js";
import type { Kit, MacroBindings } from "./bindings.js";
import { EDITING_METHODS } from "./methods.js";

export interface Edit {
  readonly kit: Kit;
  /** The `$` itself. */
  readonly marker: t.Node;
  /** The members after `$.edit`, outermost part first. */
  readonly path: readonly t.MemberExpression[];
  /** Set for a call of an editing method. */
  readonly method?: string;
  /** The right side, or the method's arguments. */
  readonly operands: readonly t.Node[];
}

/** What an assignment, `++`, `--` or `delete` changes. */
export function targetOf(node: t.Node): t.Node | undefined {
  if (node.type === "AssignmentExpression") return unwrap(node.left);
  const isDelete = node.type === "UnaryExpression" && node.operator === "delete";
  return isDelete || node.type === "UpdateExpression" ? unwrap(node.argument) : undefined;
}

export function editOf(bindings: MacroBindings, node: t.Node): Edit | undefined {
  if (node.type === "CallExpression") {
    const callee = unwrap(node.callee);
    if (callee.type !== "MemberExpression") return;
    const method = staticName(callee.property, callee.computed);
    const edit = EDITING_METHODS.has(method) ? pathOf(bindings, callee.object) : undefined;
    return edit && { ...edit, method: method!, operands: node.arguments };
  }
  const target = targetOf(node);
  const edit = target && pathOf(bindings, target);
  if (!edit || (node.type === "UnaryExpression" && edit.path.length === 0)) return;
  return { ...edit, operands: node.type === "AssignmentExpression" ? [node.right] : [] };
}

function pathOf(bindings: MacroBindings, end: t.Node): Omit<Edit, "operands"> | undefined {
  const path: t.MemberExpression[] = [];
  for (let node = unwrap(end); node.type === "MemberExpression"; node = unwrap(node.object)) {
    if (node.property.type === "PrivateName") return;
    const kit = bindings.markerOf(node.object);
    if (kit) {
      const isEdit = kit.family && staticName(node.property, node.computed) === "edit";
      return isEdit ? { kit, marker: node.object, path: path.reverse() } : undefined;
    }
    path.push(node);
  }
}
