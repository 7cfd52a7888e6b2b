// Everything that needs TypeScript itself. It reads the disk only through the `Disk` that it is given.
import { composeMaps } from "../../../expander/source-map.js";
import { ownMapOf, withInlineMap } from "../../support/map-comments.js";
import { expandFile, type Warn } from "../expand-file.js";
import { emit, type Source } from "./emit.js";

export { resolveAsTsc } from "./resolve.js";
export { detectFormat, staticImportsOf } from "./syntax.js";
export { projectOf } from "./tsconfig.js";

/** Turns a file into what Node can run, with its source map inline. */
export function compile(source: Source, warn: Warn): string {
  const { text, file } = source;
  const expanded = expandFile(text, file, warn);
  const { code, map } = emit({ ...source, text: expanded?.code ?? text });
  const earlier = expanded?.map ?? ownMapOf(text, file);
  return withInlineMap({ code, map: earlier ? composeMaps(map, earlier) : map }, file);
}
