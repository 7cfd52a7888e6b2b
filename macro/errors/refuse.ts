import type { Node } from "@babel/types";
import type { Diagnostic } from "./diagnostics.js";

/** A file that cannot be expanded. Its own fields are those of the first error. */
export class Refusal extends Error {
  readonly node: Node;
  readonly code: string;

  constructor(
    readonly errors: readonly Diagnostic[],
    readonly withWarnings: readonly Diagnostic[],
  ) {
    const { node, code, message } = errors[0]!;
    super(message);
    this.node = node;
    this.code = code;
  }
}
