// Prints a transformed tree in the source's own words. A node that is as it was is copied, one whose
// children changed is spliced, and only the rest is generated.
import type * as t from "@babel/types";
import * as b from "../../transform/syntax/build.js";
import { NODE_KEYS } from "../node-keys.js";
import type { SourceText } from "../source-text.js";
import { type Opening, withLostComments } from "./comments.js";
import { generate } from "./generate.js";
import { fieldOf, isList, keysOf, type Original, Originals, type Range } from "./originals.js";
import { Output, type Piece } from "./output.js";
import { endsInBraces, forbiddenStart, needsParentheses, takesElse } from "./parentheses.js";
import { splice } from "./splice.js";

const STATEMENTS = new Set(
  Object.keys(NODE_KEYS).filter((type) => /(Statement|Declaration)$/.test(type)),
);

/** Whether a statement under `key` stands alone, as one in a `for` head or an export does not. */
const holdsStatements = (key: string): boolean =>
  key === "body" ||
  key === "consequent" ||
  key === "alternate" ||
  key === "block" ||
  key === "finalizer";

const isBareName = (node: t.Node): node is t.Identifier =>
  node.type === "Identifier" && !node.typeAnnotation && !node.optional;

function spanOf(first: Range | undefined, second: Range | null | undefined): Range | undefined {
  if (!first || !second) return first ?? second ?? undefined;
  return { start: Math.min(first.start, second.start), end: Math.max(first.end, second.end) };
}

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
    const original = this.originals.of(this.program)!;
    const { start, end } = original;
    this.out.copy(0, start);
    this.#print(this.program, original, undefined);
    this.out.copy(end, this.source.text.length);
    // For comments that no statement is left to take.
    this.#openBefore(end, true, true);
    return withLostComments(this, comments, this.#openings);
  }

  /** Prints a child in the place where `was` stood, or else among generated text. */
  child(node: t.Node, parent: t.Node, key: string, was?: Original): void {
    const { out } = this;
    const original = this.originals.of(node);
    const { loc, leadingComments } = node;
    // Generated names are common, and none of the rules below concerns them.
    if (!original && !loc && !leadingComments && isBareName(node)) return out.write(node.name);

    const isInPlace = was !== undefined && original === was;
    // In a second copy of the user's code, only some nodes have a `loc`. Just those are mapped.
    const continuesText = isInPlace && !!loc === out.isMapped && this.#forHead !== "rewritten";
    if (continuesText && this.originals.isIntact(node, was)) {
      return out.copy(was.start, was.end);
    }
    if (key === "consequent" && (parent as t.IfStatement).alternate && takesElse(node)) {
      return this.child(b.block([node as t.Statement]), parent, key);
    }

    const { origin, shift } = out;
    const forHead = this.#forHead;
    const isInHead = (key === "init" || key === "left") && parent.type.startsWith("For");
    const standsAlone = holdsStatements(key) && STATEMENTS.has(node.type);
    if (isInHead) this.#forHead = "kept";
    else if (standsAlone) this.#forHead = undefined;
    if (!isInPlace) {
      this.#forHead &&= "rewritten";
      this.#arrive(node, loc?.start.index, original, standsAlone, key === "arguments");
    } else {
      out.origin = loc ? was.start : undefined;
      if (standsAlone) this.#openBefore(was.start, true, true);
    }

    const mayNeedParentheses = !standsAlone && was?.parenthesis === undefined;
    const isWrapped =
      mayNeedParentheses &&
      ((!isInPlace && needsParentheses(node, parent, key)) ||
        (this.#forHead === "rewritten" && (node as t.BinaryExpression).operator === "in"));
    const forbidden = mayNeedParentheses && !isWrapped && forbiddenStart(node, parent, key);
    if (isWrapped) out.write("(");
    const opening = forbidden ? out.reserve() : undefined;
    if (leadingComments) this.#writeAnnotations(leadingComments);

    // A declaration that has moved into a `for` head must leave its semicolon behind.
    if (isInHead && !isInPlace && node.type === "VariableDeclaration") generate(this, node, parent);
    else this.#print(node, original, parent);

    const startsWrongly = forbidden && forbidden.test(out.textAfter(opening!));
    if (startsWrongly) out.pieces[opening!]!.text = "(";
    if (isWrapped || startsWrongly) out.write(")");
    if (standsAlone && !isInPlace && !out.endsWith(";") && !endsInBraces(node)) out.write(";");
    out.origin = origin;
    out.shift = shift;
    this.#forHead = forHead;
  }

  /** Notes a place for the comments that stood before a position, or before a node's extent. */
  #openBefore(before: number | t.Node, allowsBreak: boolean, isStatement: boolean): void {
    const { origin, indent } = this.out;
    const piece = this.out.mark();
    this.#openings.push({ piece, origin, before, indent, allowsBreak, isStatement });
  }

  /** The part of the source that a node was made from. */
  extentOf(node: t.Node): Range | undefined {
    if (node.start != null) return this.originals.of(node) ?? (node as Range);
    if (node.loc) return { start: node.loc.start.index, end: node.loc.end.index };
    let extent: Range | undefined;
    for (const key of keysOf(node)) {
      const field = fieldOf(node, key);
      if (!isList(field)) extent = spanOf(extent, field && this.extentOf(field));
      else for (const child of field) extent = spanOf(extent, child && this.extentOf(child));
    }
    return extent;
  }

  /** Sets the mapping and the indentation for a node that has moved, or is new. */
  #arrive(
    node: t.Node,
    start: number | undefined,
    original: Original | undefined,
    isStatement: boolean,
    isArgument: boolean,
  ): void {
    const { out } = this;
    // Unmapped, a generated branch or a second copy of the user's code stays out of coverage.
    if (start !== undefined) out.origin = start;
    else if (isStatement || original) out.origin = undefined;

    if (isStatement) this.#openBefore(node, true, true);
    else if (start !== undefined) this.#openBefore(start, isArgument, false);
    if (!original) return;
    const from = this.source.indentAt(original.start);
    out.shift = from === out.indent ? undefined : { from, to: out.indent };
  }

  /** Comments that the transform made, such as the mark of a pure call. */
  #writeAnnotations(comments: readonly t.Comment[]): void {
    for (const { start, value } of comments) {
      if (start === undefined) this.out.write(`/*${value}*/ `);
    }
  }

  #print(node: t.Node, original: Original | undefined, parent: t.Node | undefined): void {
    if (!original) return generate(this, node, parent);
    const mayCopy = this.#forHead !== "rewritten" && this.originals.isIntact(node, original);
    if (mayCopy) this.out.copy(original.start, original.end);
    else if (!splice(this, node, original)) generate(this, node, parent);
  }
}
