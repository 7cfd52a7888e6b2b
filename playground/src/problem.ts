/** A stretch of text, by offsets. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** An error or a warning, from the expander or from TypeScript. */
export interface Problem extends Span {
  readonly severity: "error" | "warning";
  readonly message: string;
}
