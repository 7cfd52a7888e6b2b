import type { Node } from "@babel/types";
import catalogue from "./catalogue.cjs";

export type MessageId = keyof typeof catalogue.messages;

/** A form that cannot be expanded. The host adds the code frame. */
export class Refusal extends Error {
  constructor(
    readonly node: Node,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(node: Node, id: MessageId, blanks: Record<string, string> = {}): never {
  const { code, problem, cure } = catalogue.messages[id];
  const text = `${problem}. ${cure}.`.replace(/\{(\w+)\}/g, (_, blank: string) => blanks[blank]!);
  throw new Refusal(node, code, `state.macro(${code}): ${text}`);
}
