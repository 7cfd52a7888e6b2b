// Prints a transformed tree in the source's own words. A node that is as it was is copied, one whose
// children changed is spliced, and only the rest is generated.
import type * as t from "@babel/types";
import * as b from "../../transform/syntax/build.js";
import type { SourceText } from "../source-text.js";
import { type Opening, restoreComments } from "./comments.js";
import { generate } from "./generate.js";
import { fieldOf, isList, keysOf, type Original, Originals, type Range } from "./originals.js";
import { Output, type Piece } from "./output.js";
import { endsInBraces, forbiddenStart, needsParentheses, takesElse } from "./parentheses.js";
import { splice } from "./splice.js";

const isStatement = ({ type }: t.Node): boolean =>
  type.endsWith("Statement") || type.endsWith("Declaration");

export class Printer {
  readonly originals: Originals;
  readonly out: Output;
  readonly #openings: Opening[] = [];
  /** In the first part of a `for` head, `in` would end the expression. */
  #forHead: "kept" | "rewritten" | undefined;

  /** Must be made before the tree is changed. */
  constructor(
    private readonly program: t.Program,
    readonly source: SourceText,
  ) {
    this.originals = new Originals(program, source);
    this.out = new Output(source, this.originals.multilineTexts);
  }

  print(comments: readonly t.Comment[]): Piece[] {
    const { start, end } = this.originals.of(this.program)!;
    this.out.copy(0, start);
    this.#print(this.program, undefined);
    this.out.copy(end, this.source.text.length);
    // For comments that no statement is left to take.
    this.#openBefore(end, true, true);
    restoreComments(comments, this.source, this.out, this.#openings);
    return this.out.pieces;
  }

  /** Prints a child in the place where `was` stood, or else among generated text. */
  child(node: t.Node, parent: t.Node, key: string, was?: Original): void {
    const original = this.originals.of(node);
    // A second copy of the user's code has no `loc`, and is new to any place in mapped text.
    const isInPlace = was !== undefined && original === was && (!!node.loc || !this.out.isMapped);
    const isIntact = original !== undefined && this.originals.isIntact(node, original);
    const isGuarded = this.#forHead === "rewritten";
    if (isInPlace && isIntact && !isGuarded) return this.out.copy(was.start, was.end);
    if (key === "consequent" && (parent as t.IfStatement).alternate && takesElse(node)) {
      return this.child(b.block([node as t.Statement]), parent, key);
    }

    const { out } = this;
    const { origin, shift } = out;
    const forHead = this.#forHead;
    const isInHead = parent.type.startsWith("For") && (key === "init" || key === "left");
    const standsAlone = !isInHead && isStatement(node) && !parent.type.startsWith("Export");
    if (isInHead) this.#forHead = "kept";
    else if (standsAlone) this.#forHead = undefined;
    if (!isInPlace) {
      this.#forHead &&= "rewritten";
      this.#arrive(node, original, standsAlone, key === "arguments");
    } else {
      if (out.isMapped) out.origin = was.start;
      if (standsAlone) this.#openBefore(was.start, true, true);
    }

    const hasParentheses = was?.parenthesis !== undefined;
    const isWrapped =
      !hasParentheses &&
      ((!isInPlace && needsParentheses(node, parent, key)) ||
        (this.#forHead === "rewritten" && (node as t.BinaryExpression).operator === "in"));
    const forbidden = isWrapped || hasParentheses ? undefined : forbiddenStart(node, parent, key);
    if (isWrapped) out.write("(");
    const opening = forbidden ? out.reserve() : -1;
    this.#writeAnnotations(node);

    // A declaration that has moved into a `for` head must leave its semicolon behind.
    if (isInHead && !isInPlace && node.type === "VariableDeclaration") generate(this, node, parent);
    else this.#print(node, parent);

    if (forbidden?.test(out.textAfter(opening))) out.pieces[opening]!.text = "(";
    if (isWrapped || out.pieces[opening]?.text) out.write(")");
    if (standsAlone && !isInPlace && !out.endsWith(";") && !endsInBraces(node)) out.write(";");
    out.origin = origin;
    out.shift = shift;
    this.#forHead = forHead;
  }

  /** Keeps room for the comments that stood before `position`. */
  #openBefore(position: number, allowsBreak: boolean, isStatement: boolean): void {
    const { out } = this;
    const piece = out.reserve();
    this.#openings.push({ piece, position, indent: out.indent, allowsBreak, isStatement });
  }

  /** The part of the source that a node was made from. */
  extentOf(node: t.Node): Range | undefined {
    if (node.start != null) return this.originals.of(node) ?? (node as Range);
    if (node.loc) return { start: node.loc.start.index, end: node.loc.end.index };
    let extent: Range | undefined;
    for (const key of keysOf(node)) {
      const field = fieldOf(node, key);
      for (const child of isList(field) ? field : [field]) {
        const inner = child && this.extentOf(child);
        if (!inner) continue;
        const { start, end } = extent ?? inner;
        extent = { start: Math.min(start, inner.start), end: Math.max(end, inner.end) };
      }
    }
    return extent;
  }

  /** Sets the mapping and the indentation for a node that has moved, or is new. */
  #arrive(
    node: t.Node,
    original: Original | undefined,
    isStatement: boolean,
    isArgument: boolean,
  ): void {
    const { out } = this;
    // Unmapped, a generated branch or a second copy of the user's code stays out of coverage.
    if (node.loc) out.origin = node.loc.start.index;
    else if (isStatement || original) out.origin = undefined;

    const position = isStatement ? this.extentOf(node)?.start : node.loc?.start.index;
    if (position !== undefined) this.#openBefore(position, isStatement || isArgument, isStatement);
    if (!original) return;
    const from = this.source.indentAt(original.start);
    out.shift = from === out.indent ? undefined : { from, to: out.indent };
  }

  /** Comments that the transform made, such as the mark of a pure call. */
  #writeAnnotations({ leadingComments }: t.Node): void {
    for (const { start, value } of leadingComments ?? []) {
      if (start === undefined) this.out.write(`/*${value}*/ `);
    }
  }

  #print(node: t.Node, parent: t.Node | undefined): void {
    const original = this.originals.of(node);
    if (!original) return generate(this, node, parent);
    const mayCopy = this.#forHead !== "rewritten" && this.originals.isIntact(node, original);
    if (mayCopy) this.out.copy(original.start, original.end);
    else if (!splice(this, node, original)) generate(this, node, parent);
  }
}
