// Shows an error or a warning at the line that the user wrote, where a source map leads to one.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { type Diagnostic, sourceError } from "../../expander/diagnostics.js";
import { SourceText } from "../../expander/source-text.js";
import type { MappedScript } from "./maps.js";

function atOrigin(diagnostic: Diagnostic, { map, mapFile }: MappedScript, file: string) {
  if (!map) return;
  const traced = new TraceMap({ ...map, version: 3 });
  const [, index, line, column] =
    traceSegment(traced, diagnostic.start.line - 1, diagnostic.start.column) ?? [];
  if (index === undefined) return;
  const path = resolve(dirname(mapFile ?? file), map.sourceRoot ?? "", map.sources[index] ?? "");
  const text = map.sourcesContent?.[index] ?? (existsSync(path) && readFileSync(path, "utf8"));
  const source = new SourceText((text || "").replace(/^\ufeff/, ""));
  if (!text || line! >= source.lineStarts.length) return;
  const start = source.positionOf(source.lineStarts[line!]! + column!);
  return sourceError([{ ...diagnostic, start, end: start }], source, relative(".", path));
}

export function describe(diagnostic: Diagnostic, script: MappedScript, file: string): string {
  // Bad syntax is a fault of this file, and not of its source.
  const placed = diagnostic.code === "syntax" ? undefined : atOrigin(diagnostic, script, file);
  return (placed ?? sourceError([diagnostic], new SourceText(script.code), file)).message;
}
