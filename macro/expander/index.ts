// Text in, text out, for the hosts that do not run Babel themselves.
import { type ParserOptions, transformSync } from "@babel/core";
import plugin from "../hosts/babel.js";
import { mentionsMacro } from "../hosts/support/quick-filters.js";

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

type Dialect = NonNullable<ParserOptions["plugins"]>;

/** The syntaxes to try in turn. With no known extension, the file may be any of them. */
function dialectsOf(filename: string): Dialect[] {
  let languages: Dialect[] = [["typescript", "jsx"], ["typescript"]];
  if (/\.[cm]?ts$/.test(filename)) languages = [["typescript"]];
  else if (/\.tsx$/.test(filename)) languages = [["typescript", "jsx"]];
  else if (/\.[cm]?jsx?$/.test(filename)) languages = [["jsx"]];
  // Only the legacy syntax has parameter decorators; only the standard one allows `export @a class`.
  return languages.flatMap((language): Dialect[] => [
    [...language, "decorators", "decoratorAutoAccessors"],
    [...language, "decorators-legacy", "decoratorAutoAccessors"],
  ]);
}

/**
 * Expands the macro and nothing else: types, JSX and comments stay. Gives nothing for a file that
 * does not mention the macro. A thrown error has `code` and `loc` (line from 1, column from 0).
 */
export function expandSource(
  code: string,
  filename: string,
): { code: string; map: SourceMap } | undefined {
  if (!mentionsMacro(code)) return;
  let furthest: (Error & { pos: number }) | undefined;
  for (const plugins of dialectsOf(filename)) {
    try {
      const result = transformSync(code, {
        filename,
        sourceFileName: filename,
        configFile: false,
        babelrc: false,
        browserslistConfigFile: false,
        sourceType: "unambiguous",
        sourceMaps: true,
        compact: false,
        highlightCode: false,
        parserOpts: { plugins, allowReturnOutsideFunction: true },
        plugins: [plugin],
      })!;
      return { code: result.code!, map: result.map! };
    } catch (thrown) {
      const error = thrown as Error & { code?: string; pos: number };
      if (error.code !== "BABEL_PARSE_ERROR") throw error;
      // The dialect that read the most is the one that the file was written in.
      if (!furthest || error.pos > furthest.pos) furthest = error;
    }
  }
  throw furthest;
}
