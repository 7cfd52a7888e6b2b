import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { AnyMap, type SectionedSourceMapInput, traceSegment } from "@jridgewell/trace-mapping";
import type { Piece } from "./print/output.js";
import type { SourceText } from "./source-text.js";

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: string[];
  sourceRoot?: string;
  names: string[];
  mappings: string;
}

const isWordPart = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 36 ||
  code > 127;

/**
 * Maps each token of copied text to itself, and each run of new text to its origin. `whole` is the
 * pieces joined, which is quicker to read than they are.
 */
export function mapPieces(
  pieces: readonly Piece[],
  whole: string,
  source: SourceText,
  name: string,
): SourceMap {
  let segments: SourceMapSegment[] = [];
  const lines = [segments];
  let column = 0;
  let lastOrigin: number | undefined;
  let i = 0;

  for (const { text, origin: ownOrigin, isCopy } of pieces) {
    // Node's coverage leaves out the top level of a file whose very start maps to nothing.
    const origin = ownOrigin ?? (i === 0 && !isCopy ? 0 : undefined);
    const isMapped = origin !== undefined;
    let sourceLine = isMapped ? source.lineOf(origin) : 0;
    let sourceColumn = isMapped ? origin - source.lineStarts[sourceLine]! : 0;
    let needsSegment = isMapped ? isCopy || origin !== lastOrigin : segments.at(-1)?.length === 4;
    let inWord = false;

    for (const end = i + text.length; i < end; i++) {
      const code = whole.charCodeAt(i);
      const isLoneReturn = code === 13 && whole.charCodeAt(i + 1) !== 10;
      if (code === 10 || isLoneReturn || code === 0x2028 || code === 0x2029) {
        lines.push((segments = []));
        column = 0;
        inWord = false;
        needsSegment = isMapped;
        lastOrigin = undefined;
        if (isCopy) {
          sourceLine++;
          sourceColumn = 0;
        }
        continue;
      }
      const isWord = isWordPart(code);
      if (code > 32 && needsSegment && !(isWord && inWord)) {
        segments.push(isMapped ? [column, 0, sourceLine, sourceColumn] : [column]);
        needsSegment = isMapped && isCopy;
        lastOrigin = isCopy ? undefined : origin;
      }
      inWord = isWord;
      column++;
      if (isCopy) sourceColumn++;
    }
  }
  const mappings = encode(lines);
  return { version: 3, sources: [name], sourcesContent: [source.text], names: [], mappings };
}

/** The map of two steps in a row: `later` was made from the output of `earlier`. */
export function composeMaps(later: SourceMap, earlier: SourceMap): SourceMap {
  const traced = new AnyMap(earlier as SectionedSourceMapInput);
  const lines = decode(later.mappings).map((segments) =>
    segments.map(([column, , line, sourceColumn]): SourceMapSegment => {
      const origin = line === undefined ? null : traceSegment(traced, line, sourceColumn!);
      return [column, ...(origin?.slice(1) ?? [])] as SourceMapSegment;
    }),
  );
  const { sources, sourcesContent, sourceRoot, names } = traced;
  const map = { version: 3, sources, sourcesContent, sourceRoot, names, mappings: encode(lines) };
  return map as SourceMap;
}
