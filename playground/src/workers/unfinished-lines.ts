// A parser notices an unfinished line, such as `rest.` or `const left =`, only on the line after it.
// This moves the error back, if finishing the earlier line is what makes it go away.
import ts from "typescript";
import type { Problem } from "../problem.ts";

const NAME_EXPECTED = "TS1003: Identifier expected.";
const VALUE_EXPECTED = "TS1109: Expression expected.";
const TYPE_EXPECTED = "TS1110: Type expected.";

/** The last token that ends at or before `position`. */
function tokenBefore(node: ts.Node, position: number): ts.Node | undefined {
  if (ts.isToken(node)) return node.end <= position && node.getWidth() > 0 ? node : undefined;
  for (const child of node.getChildren().toReversed()) {
    const token = child.pos < position && !ts.isJSDoc(child) && tokenBefore(child, position);
    if (token) return token;
  }
}

const lineStartOf = (text: string, at: number) => text.slice(0, at).lastIndexOf("\n") + 1;
const indentAt = (text: string, at: number) => text.slice(lineStartOf(text, at)).search(/\S|$/);
const isDot = (token: ts.Node) => /^\??\.$/.test(token.getText());

function problemAt(token: ts.Node, message: string): Problem {
  return { from: token.getStart(), to: token.end, severity: "error", message };
}

/** What the line that ends in `token` may lack, each with the message that says so. */
function endingsOf(token: ts.Node, errorStartsLine: boolean): [string, string][] {
  if (/^[;{]$/.test(token.getText())) return [];
  let message = VALUE_EXPECTED;
  if (isDot(token) || ts.isVariableDeclarationList(token.parent)) message = NAME_EXPECTED;
  else if (ts.isTypeAliasDeclaration(token.parent)) message = TYPE_EXPECTED;
  else if (token.getText() === ":" && "type" in token.parent) message = TYPE_EXPECTED;
  const operands = token.getText() === "}" ? [] : [" _", " _)", " _ : _"];
  // An error further into its line is more likely that line's own missing bracket.
  const closers = errorStartsLine ? [")", "]"] : [];
  return [
    ...closers.map((closer): [string, string] => [closer, `TS1005: '${closer}' expected.`]),
    ...operands.map((operand): [string, string] => [operand, message]),
  ];
}

/** The unfinished line behind the syntax error at `at`. `firstErrorOf` parses another text. */
export function unfinishedLine(
  file: ts.SourceFile,
  at: number,
  firstErrorOf: (text: string) => number | undefined,
): Problem | undefined {
  const { text } = file;
  const lineStart = lineStartOf(text, at);
  const lineEnd = at + text.slice(at).search(/\n|$/);
  const token = tokenBefore(file, lineStart);
  if (!token) return;
  const errorStartsLine = text.slice(lineStart, at).trim() === "";
  for (const [ending, message] of endingsOf(token, errorStartsLine)) {
    const next = firstErrorOf(text.slice(0, token.end) + ending + text.slice(token.end));
    if (next === undefined || next > lineEnd + ending.length) return problemAt(token, message);
  }
}

/** A line that ends in a dot takes the first name of the next statement for a property. */
export function danglingDot(file: ts.SourceFile, unknownProperty: number): Problem | undefined {
  const token = tokenBefore(file, unknownProperty);
  if (!token || !isDot(token) || token.end >= lineStartOf(file.text, unknownProperty)) return;
  // A chain that is meant to go on is indented further.
  if (indentAt(file.text, unknownProperty) > indentAt(file.text, token.end)) return;
  return problemAt(token, NAME_EXPECTED);
}
