import { type Expanded, expandSource } from "../../expander/index.js";
import { ownMapOf, withInlineMap } from "../support/map-comments.js";

export type Warn = (message: string) => void;

/** Expands a file that is about to run. */
export function expandFile(text: string, file: string, warn: Warn): Expanded | undefined {
  const inputMap = ownMapOf(text, file);
  return expandSource(text, file, { warn: ({ message }) => warn(message), inputMap });
}

/** The same, as text with its source map inline. */
export function expandedText(text: string, file: string, warn: Warn = console.warn): string {
  const expanded = expandFile(text, file, warn);
  return expanded ? withInlineMap(expanded, file) : text;
}
