import { formatType, settingsOf, titleOf } from "./operation.js";
import type { Node, Store } from "./store.js";

const SHOWN_NUMBERS = 4;

/** Few digits that read back as the same f32: `0.1`, not `0.10000000149011612`. */
function formatFloat(number: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(number.toPrecision(digits));
    if (Math.fround(short) === number) return String(short);
  }
  return String(number);
}

/** An operation's settings, or the first numbers of a constant. */
export function detailsOf({ value, operation, data, fill }: Node): string {
  if (operation.kind !== "Constant") return settingsOf(operation);
  const format = value.dtype === "float32" ? formatFloat : String;
  if (fill !== undefined) return `${data!.length > 1 ? "all " : ""}${format(fill)}`;
  const first = Array.from(data!.subarray(0, SHOWN_NUMBERS), (number) => format(number));
  return `[${first.join(", ")}${data!.length > SHOWN_NUMBERS ? ", ..." : ""}]`;
}

/** How a value is made: `Softmax(%3) axis=1  # "scores"`. */
export function printDefinition(node: Node): string {
  const operands = node.operation.operands.map((operand) => `%${operand.id}`).join(", ");
  const parts = [
    titleOf(node.operation) + (operands && `(${operands})`),
    detailsOf(node),
    node.debugId === undefined ? "" : ` # ${JSON.stringify(node.debugId)}`,
  ];
  return parts.filter(Boolean).join(" ");
}

export function printGraph({ nodes, outputs }: Store): string {
  const shapes = nodes.map((node) => formatType(node.value));
  const shapeWidth = shapes.reduce((width, shape) => Math.max(width, shape.length), 0);
  const idWidth = `%${nodes.length - 1}`.length;

  const lines = nodes.map(
    (node, id) =>
      `${`%${id}`.padEnd(idWidth)}  ${shapes[id]!.padEnd(shapeWidth)}  ${printDefinition(node)}`,
  );
  lines.push(`outputs: ${outputs.map((output) => `%${output.id}`).join(", ") || "none"}`);
  return lines.join("\n");
}
