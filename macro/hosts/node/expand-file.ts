import { type Expanded, expandSource } from "../../expander/index.js";
import { ownMapOf, withInlineMap } from "../support/map-comments.js";

/** Expands a file that is about to run, and prints its warnings. */
export function expandFile(text: string, file: string): Expanded | undefined {
  const warn = ({ message }: Error): void => console.warn(message);
  return expandSource(text, file, { warn, inputMap: ownMapOf(text, file) });
}

/** The same, as text with its source map inline. */
export function expandedText(text: string, file: string): string {
  const expanded = expandFile(text, file);
  return expanded ? withInlineMap(expanded, file) : text;
}
