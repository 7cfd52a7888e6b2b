// ESLint's tree, as typescript-eslint types it, and where the macro's blocks stand in it.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Rule } from "eslint";
import { entriesOf } from "../transform/analysis/sites.js";
import type { MarkerUse } from "../transform/analysis/uses.js";
import { type MacroFile, macroFileOf } from "./macro-file.js";

export type Node = TSESTree.Node;
export type Context = Readonly<TSESLint.RuleContext<string, []>>;
export type Suggestion = TSESLint.SuggestionReportDescriptor<string>;

/** Findings come worded from the catalogue, and suggestions word themselves. */
export const worded = (text: string) => ({ messageId: "text", data: { text } });

export function defineRule(
  description: string,
  create: (context: Context) => TSESLint.RuleListener,
): Rule.RuleModule {
  const messages = { text: "{{text}}" };
  const meta = {
    type: "problem",
    docs: { description },
    hasSuggestions: true,
    schema: [],
    messages,
  };
  return { meta, create } as unknown as Rule.RuleModule;
}

export const fileOf = ({ sourceCode, filename }: Context): MacroFile | undefined =>
  macroFileOf(sourceCode.text, filename);

export function* ancestorsOf(node: Node): Generator<Node> {
  for (let at: Node | undefined = node; at; at = at.parent) yield at;
}

/** The nearest function, or class body, that holds `node`. */
export function ownerOf(node: Node): Node | undefined {
  const isOwner = ({ type }: Node): boolean =>
    /Function(Expression|Declaration)$|^ClassBody$/.test(type);
  return [...ancestorsOf(node.parent!)].find(isOwner);
}

/** What use of `$` a node is, if any. */
export function roleOf(context: Context, { range }: Node): MarkerUse["role"] | undefined {
  const markers = fileOf(context)?.analysis.uses.markers;
  return markers?.find(({ node }) => node.start === range[0] && node.end === range[1])?.role;
}

/** How a bind is written in the `stateT` block whose function is `fn`, if there is such a block. */
export function bindingIn(context: Context, fn: Node | undefined): { marker?: string } | undefined {
  const analysis = fileOf(context)?.analysis;
  const block = fn && analysis?.uses.blocks.find((use) => use.fn?.start === fn.range[0]);
  if (!block?.kit.family) return;
  if (block.fn!.generator) return { marker: "yield*" };
  const { site } = [...analysis!.bindings.declarations].find(({ kit }) => kit === block.kit)!;
  return { marker: entriesOf(site.declarator.id).find(({ name }) => name === "$")?.local.name };
}

/** Each expression that may give `node` its value. */
export function resultsOf(node: Node): Node[] {
  if (node.type === "ConditionalExpression") {
    return [node.consequent, node.alternate].flatMap(resultsOf);
  }
  if (node.type === "LogicalExpression") return resultsOf(node.right);
  if (node.type === "SequenceExpression") return resultsOf(node.expressions.at(-1)!);
  return [node];
}

/** An expression without the casts, `!` and `?.` around it. */
export function unwrapped(node: Node): Node {
  const isWrapper = /^(TS(As|Satisfies|NonNull)|Chain)Expression$|^TSTypeAssertion$/.test(
    node.type,
  );
  return isWrapper ? unwrapped((node as TSESTree.ChainExpression).expression) : node;
}

/** The name of a key, if it is written out. */
export function keyOf(key: Node, isComputed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  return !isComputed && key.type === "Identifier" ? key.name : undefined;
}

export function methodNameOf(node: Node): string | undefined {
  const call = node.type === "ChainExpression" ? node.expression : node;
  if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression") return;
  return keyOf(call.callee.property, call.callee.computed);
}
