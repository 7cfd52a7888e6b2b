import type { Diagnostic } from "./diagnostics.js";

/** A file that cannot be expanded. Its message is that of the first error. */
export class Refusal extends Error {
  constructor(
    readonly errors: readonly Diagnostic[],
    readonly withWarnings: readonly Diagnostic[],
  ) {
    super(errors[0]!.message);
  }
}
