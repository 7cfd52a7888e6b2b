// The package's own expander, off the page's thread.
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { expose } from "comlink";
import { expand, type Expanded } from "../../../dist/esm/macro/expander/index.js";
import type { Problem, Span } from "../problem.ts";

/** A stretch of the expansion, and the offset in the source that it came from. */
export interface Trace extends Span {
  readonly origin: number;
}

export interface Expansion {
  /** Missing if the source has errors. */
  readonly result?: { readonly code: string; readonly traces: readonly Trace[] };
  readonly problems: readonly Problem[];
  readonly parses: boolean;
}

/** Splits into lines where JavaScript and source maps do. */
function linesOf(text: string): { text: string; start: number }[] {
  let next = 0;
  return text.split(/[\n\u2028\u2029]/).map((line) => {
    const start = next;
    next += line.length + 1;
    return { text: line, start };
  });
}

function tracesOf(source: string, { code, map }: Expanded): Trace[] {
  const [sourceLines, codeLines] = [linesOf(source), linesOf(code)];
  return decodedMappings(new TraceMap(JSON.stringify(map))).flatMap((segments, line) => {
    const { text, start } = codeLines[line]!;
    return segments.flatMap((segment, position) => {
      if (segment.length === 1) return [];
      const [column, , sourceLine, sourceColumn] = segment;
      const { length } = text.slice(column, segments[position + 1]?.[0]).trimEnd();
      const origin = sourceLines[sourceLine]!.start + sourceColumn;
      return { from: start + column, to: start + column + length, origin };
    });
  });
}

/** Code that does not use the macro expands to itself. */
function unchanged(code: string): Expansion["result"] {
  const traces = Array.from(code.matchAll(/\w+|\S/gu), ({ index, 0: token }) => {
    return { from: index, to: index + token.length, origin: index };
  });
  return { code, traces };
}

const expander = {
  expand(source: string): Expansion {
    const { expanded, diagnostics } = expand(source, "main.ts");
    const problems = diagnostics.map(({ severity, message, start, end }) => {
      return { severity, message, from: start.index, to: end.index };
    });
    const parses = diagnostics.every(({ code }) => code !== "syntax");
    if (problems.some(({ severity }) => severity === "error")) return { problems, parses };
    const result = expanded
      ? { code: expanded.code, traces: tracesOf(source, expanded) }
      : unchanged(source);
    return { result, problems, parses };
  },
};

export type Expander = typeof expander;
expose(expander);
