// What a running program tells the page.

export type Message =
  /** `places` is the stack of a printed error or failure, or of `console.trace`. */
  | {
      readonly kind: "log" | "warn" | "error" | "trace";
      readonly text: string;
      readonly places: readonly Place[];
    }
  | { readonly kind: "clear" }
  /** `text` is in Graphviz's DOT language. */
  | { readonly kind: "graph"; readonly text: string }
  /** An uncaught exception, and where it was thrown in the compiled code. */
  | { readonly kind: "thrown"; readonly text: string; readonly places: readonly Place[] }
  | { readonly kind: "done"; readonly milliseconds: number };

/** The line counts from 1 and the column from 0, as in a source map. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export const MOST_MESSAGES = 1000;
export const LONGEST_TEXT = 10_000;
export const MOST_DRAWN_VALUES = 300;
