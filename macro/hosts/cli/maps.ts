// Finds a script's source map, and keeps a map true when its file moves.
import { existsSync, readFileSync } from "node:fs";
import { dirname, posix, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { SourceMap } from "../../expander/index.js";
import { splitMapComment, textAt } from "../support/map-comments.js";
import { attempt } from "./failures.js";

export interface MappedScript {
  /** The text without the comment that names the map. */
  readonly code: string;
  /** That comment, or nothing. */
  readonly comment: string;
  readonly map?: SourceMap;
  /** Missing if the map is in the comment. */
  readonly mapFile?: string;
}

export function parseMap(text: string): SourceMap | undefined {
  try {
    const map = JSON.parse(text.replace(/^\ufeff/, "")) as SourceMap;
    return Array.isArray(map.sources) && typeof map.mappings === "string" ? map : undefined;
  } catch {
    return;
  }
}

function readMap(name: string, read: () => string): SourceMap {
  const map = parseMap(attempt("read", name, read));
  if (map) return map;
  throw new Error(`Cannot read ${name}: it is not a valid source map. Compile its file again.`);
}

/** tsc writes the map beside the script even where `mapRoot` has the comment name a web address. */
function mapFileOf(file: string, address: string | undefined): string | undefined {
  const url = address && URL.canParse(address, "file:") && new URL(address, pathToFileURL(file));
  const named = url && url.protocol === "file:" && !url.host ? [fileURLToPath(url)] : [];
  return [...named, resolve(`${file}.map`)].find((path) => existsSync(path));
}

export function withItsMap(text: string, file: string): MappedScript {
  const { code, address } = splitMapComment(text);
  const comment = text.slice(code.length);
  if (address?.startsWith("data:")) {
    return { code, comment, map: readMap(`the map in ${file}`, () => textAt(new URL(address))) };
  }
  const mapFile = mapFileOf(file, address);
  const map = mapFile ? readMap(mapFile, () => readFileSync(mapFile, "utf8")) : undefined;
  return { code, comment, map, mapFile };
}

const isAbsoluteAddress = (address: string): boolean => /^([a-z][\w+.-]*:|[\\/])/i.test(address);

/** The map for the file `to`, which leads to the sources that it led to from the file `from`. */
export function moveMap(map: SourceMap, from: string, to: string): SourceMap {
  const way = relative(dirname(to), dirname(from)).split(sep).join("/");
  const move = (address: string): string =>
    !way || !address || isAbsoluteAddress(address) ? address : posix.join(way, address);
  return map.sourceRoot
    ? { ...map, sourceRoot: move(map.sourceRoot) }
    : { ...map, sources: map.sources.map(move) };
}
