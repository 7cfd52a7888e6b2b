import { settingsOf, titleOf } from "./operation.js";
import { formatShape } from "./shape.js";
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
export function detailsOf({ operation, data, fill }: Node): string {
  if (operation.kind !== "Constant") return settingsOf(operation);
  if (fill !== undefined) return `${data!.length > 1 ? "all " : ""}${formatFloat(fill)}`;
  const first = Array.from(data!.subarray(0, SHOWN_NUMBERS), formatFloat);
  return `[${first.join(", ")}${data!.length > SHOWN_NUMBERS ? ", ..." : ""}]`;
}

export function printGraph({ nodes, outputs }: Store): string {
  const shapes = nodes.map((node) => formatShape(node.value.shape));
  const shapeWidth = shapes.reduce((width, shape) => Math.max(width, shape.length), 0);
  const idWidth = `%${nodes.length - 1}`.length;

  const lines = nodes.map((node, id) => {
    const operands = node.operation.operands.map((operand) => `%${operand.id}`).join(", ");
    const parts = [
      `${`%${id}`.padEnd(idWidth)}  ${shapes[id]!.padEnd(shapeWidth)} `,
      titleOf(node.operation) + (operands && `(${operands})`),
      detailsOf(node),
      node.debugId === undefined ? "" : ` # ${JSON.stringify(node.debugId)}`,
    ];
    return parts.filter(Boolean).join(" ");
  });
  lines.push(`outputs: ${outputs.map((output) => `%${output.id}`).join(", ") || "none"}`);
  return lines.join("\n");
}
