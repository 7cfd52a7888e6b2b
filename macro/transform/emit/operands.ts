// Expressions that evaluate all their operands, left to right. One rule serves them all: whatever
// comes before the last bind is held in a temporary.
import type * as t from "@babel/types";
import * as b from "../syntax/build.js";
import { staticName, unwrap } from "../syntax/shapes.js";
import { lift } from "./expressions.js";
import type { Lifter } from "./lifter.js";

/** What the expression does to an operand straight after evaluating it. */
type Use = "value" | "iterate" | "copy" | "stringify" | "key";

export interface Operand {
  readonly node: t.Node;
  readonly use: Use;
  replace(value: t.Expression): void;
}

export function field<N extends object>(parent: N, key: keyof N, use: Use = "value"): Operand {
  const replace = (value: t.Expression): void => void (parent[key] = value as N[keyof N]);
  return { node: parent[key] as t.Node, use, replace };
}

/** The elements of an array, the arguments of a call or the parts of a template. */
export function items(list: (t.Node | null)[], use: Use = "value"): Operand[] {
  const operands: Operand[] = [];
  list.forEach((item, index) => {
    if (item?.type === "SpreadElement") operands.push(field(item, "argument", "iterate"));
    else if (item) operands.push(field(list, index, use));
  });
  return operands;
}

export function properties({ properties }: t.ObjectExpression): Operand[] {
  return properties.flatMap((property) => {
    if (property.type === "SpreadElement") return field(property, "argument", "copy");
    const key = property.computed ? [field(property, "key", "key")] : [];
    return property.type === "ObjectMethod" ? key : [...key, propertyValue(property)];
  });
}

function propertyValue(property: t.ObjectProperty): Operand {
  const replace = (value: t.Expression): void => {
    if (value === property.value) return;
    // Written out in full, `{ __proto__ }` would set the prototype.
    if (property.shorthand && staticName(property.key) === "__proto__") {
      Object.assign(property, { key: b.string("__proto__"), computed: true });
    }
    Object.assign(property, { value, shorthand: false });
  };
  return { node: property.value, use: "value", replace };
}

export function liftOperands(lifter: Lifter, operands: Operand[]): void {
  const last = operands.findLastIndex(({ node }) => lifter.containsBind(node));
  if (last < 0) return;
  holdOperands(lifter, operands.slice(0, last));
  const { node, replace } = operands[last]!;
  replace(lift(lifter, node as t.Expression));
}

export function holdOperands(lifter: Lifter, operands: Operand[]): void {
  for (const { node, use, replace } of operands) {
    replace(lifter.hold(applyUse(lifter, lift(lifter, node as t.Expression), use)));
  }
}

/** Spreading or converting a value can run code or read what a bind changes, so it is done now. */
function applyUse(lifter: Lifter, value: t.Expression, use: Use): t.Expression {
  const spread: t.SpreadElement = { type: "SpreadElement", argument: value };
  if (use === "iterate") return { type: "ArrayExpression", elements: [spread] };
  if (use === "copy") return { type: "ObjectExpression", properties: [spread] };
  if (use === "value" || /^(String|Numeric)Literal$/.test(unwrap(value).type)) return value;
  return use === "key" ? lifter.file.runtime.call("key", [value]) : b.template(value);
}
