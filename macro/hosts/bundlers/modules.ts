// Which of a bundler's modules to expand, and how to read each.
import { isComponent } from "../../expander/components.js";
import {
  type Expanded,
  expandSource,
  type Options,
  type SourceError,
} from "../../expander/index.js";

export type Warn = (warning: SourceError) => void;

/** A script's id. The extension may end a query, as for a `<script>` taken out of a page. */
const SCRIPT = /\.[cm]?[jt]sx?(?=$|[?&])/g;

/** A query that asks for a file's text or address. */
export const AS_TEXT = /[?&](raw|url)(&|$)/;

/** Expands a script or a component as it was written. */
export function expandModule(
  code: string,
  id: string,
  warn: Warn,
  options?: Options,
): Expanded | undefined {
  if (AS_TEXT.test(id)) return;
  const file = id.replace(/\?.*/, "");
  const parseAs = id === file && isComponent(file) ? file : id.match(SCRIPT)?.at(-1);
  return parseAs ? expandSource(code, file, { ...options, parseAs, warn }) : undefined;
}

/** Expands what another plugin made of a file, if that is a script at all. */
export function expandCompiled(
  code: string,
  id: string,
  warn: Warn,
  options?: Options,
): Expanded | undefined {
  try {
    return expandSource(code, id.replace(/\?.*/, ""), { ...options, parseAs: "compiled", warn });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
}
