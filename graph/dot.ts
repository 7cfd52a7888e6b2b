import { exact } from "./arguments.js";
import type { Graph } from "./graph.js";
import { formatType, titleOf, type Operation } from "./operation.js";
import { detailsOf } from "./print.js";
import { storeOf } from "./store.js";

const COLOURS: Partial<Record<Operation["kind"], string>> = {
  Input: "#c9e8c9",
  Param: "#ffe9b8",
  Constant: "#ececec",
  Range: "#ececec",
  Conv: "#cfe0f7",
  MatMul: "#cfe0f7",
  Softmax: "#e6d9f5",
  Layernorm: "#e6d9f5",
  BatchNorm: "#e6d9f5",
  MaxPool: "#e6d9f5",
  AvgPool: "#e6d9f5",
  ArgMax: "#e6d9f5",
  Reduce: "#e6d9f5",
};
const OUTPUT_COLOUR = "#f7cfcf";

/** Graphviz cannot lay out a very wide node, so long lines wrap at this many characters. */
const WRAPPED_LINE = /.{1,80}/gsu;
/** Characters that neither DOT nor SVG can carry. */
const UNPRINTABLE = /[\p{Control}\p{Surrogate}\p{Noncharacter_Code_Point}]/gu;

function escapeLine(line: string): string {
  return line
    .replace(UNPRINTABLE, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`)
    .replace(/["\\]/g, "\\$&")
    .replaceAll("&", "&amp;"); // Graphviz reads entities even in a quoted label.
}

function label(texts: readonly string[]): string {
  const lines = texts.flatMap((text) => text.split("\n"));
  const wrapped = lines.flatMap((line) => line.match(WRAPPED_LINE) ?? []);
  return `"${wrapped.map(escapeLine).join("\\n")}"`;
}

/**
 * The graph in Graphviz's DOT language. Debug ids and names stay text, whatever they hold.
 *
 * @example
 * const svg = (await Viz.instance()).renderString(toDot(g), { format: "svg" });
 */
export const toDot = /*#__PURE__*/ exact("toDot", (g: Graph): string => {
  const { nodes, outputs } = storeOf("toDot", g);
  const lines = [
    "digraph {",
    "  graph [ranksep=0.25, nodesep=0.25];",
    '  node [shape=box, style="rounded,filled", fontname=Helvetica, fontsize=11, color="#666666"];',
    // Room for a viewer that lacks Helvetica and draws a wider font.
    '  node [margin="0.22,0.055"];',
    '  edge [arrowsize=0.6, fontname=Helvetica, fontsize=9, color="#666666"];',
  ];
  for (const node of nodes) {
    const { value, operation, debugId = "" } = node;
    const title = `%${value.id} ${titleOf(operation)}`;
    const text = label([debugId, title, detailsOf(node), formatType(value)]);
    lines.push(
      `  v${value.id} [label=${text}, fillcolor="${COLOURS[operation.kind] ?? "white"}"];`,
    );
    operation.operands.forEach((operand, position, all) => {
      const order = all.length > 1 ? ` [label=" ${position}"]` : "";
      lines.push(`  v${operand.id} -> v${value.id}${order};`);
    });
  }
  outputs.forEach((value, index) => {
    lines.push(`  output${index} [label="Output ${index}", fillcolor="${OUTPUT_COLOUR}"];`);
    lines.push(`  v${value.id} -> output${index};`);
  });
  lines.push("}", "");
  return lines.join("\n");
});
