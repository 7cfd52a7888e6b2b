import type { Node } from "@babel/types";
import catalogue from "./catalogue.cjs";

export type MessageId = keyof typeof catalogue.messages;
export type Blanks = Readonly<Record<string, string>>;

/** An error or a warning at a node. The host adds the code frame. */
export interface Diagnostic {
  readonly node: Node;
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
}

/** How a check says what it found. */
export type Report = (node: Node, id: MessageId, blanks?: Blanks) => void;

export function messageOf(id: MessageId, blanks: Blanks = {}): string {
  const { code, problem, cure } = catalogue.messages[id];
  const text = `${problem}. ${cure}.`.replace(/\{(\w+)\}/g, (_, blank: string) => blanks[blank]!);
  return `state.macro(${code}): ${text}`;
}

export function diagnose(node: Node, id: MessageId, blanks?: Blanks): Diagnostic {
  const { code } = catalogue.messages[id];
  const severity = code in catalogue.warnings ? "warning" : "error";
  return { node, severity, code, message: messageOf(id, blanks) };
}

export function inSourceOrder({ node: a }: Diagnostic, { node: b }: Diagnostic): number {
  const [first, second] = [a.loc?.start, b.loc?.start];
  return (first?.line ?? 0) - (second?.line ?? 0) || (first?.column ?? 0) - (second?.column ?? 0);
}
