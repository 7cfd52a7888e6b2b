// Source maps that travel in a file's last comment.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Expanded, SourceMap } from "../../expander/index.js";

const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=(\S+)\s*$/;

function textAt(url: URL): string {
  if (url.protocol !== "data:") return readFileSync(url, "utf8");
  const comma = url.href.indexOf(",");
  const data = decodeURIComponent(url.href.slice(comma + 1));
  return url.href.slice(0, comma).endsWith(";base64")
    ? Buffer.from(data, "base64").toString()
    : data;
}

/** The map that a file names, with URLs for its sources. One that cannot be read counts as none. */
export function ownMapOf(text: string, file: string): SourceMap | undefined {
  const lastLine = text.slice(text.trimEnd().lastIndexOf("\n") + 1);
  const address = MAP_COMMENT.exec(lastLine)?.[1];
  if (!address) return;
  try {
    const url = new URL(address, pathToFileURL(file));
    const { sourceRoot, ...map } = JSON.parse(textAt(url)) as SourceMap;
    const base = url.protocol === "data:" ? pathToFileURL(file) : url;
    const root = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
    return { ...map, sources: map.sources.map((source) => new URL(root + source, base).href) };
  } catch {
    return;
  }
}

/** The code with its map last, where it overrides any that the code already names. */
export function withInlineMap({ code, map }: Expanded, file: string): string {
  // A URL, since a path may hold characters such as # that mean something in one.
  const sources = map.sources.map((source) =>
    source === file ? pathToFileURL(file).href : source,
  );
  const data = Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}
