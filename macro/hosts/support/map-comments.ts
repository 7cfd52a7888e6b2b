// Source maps that travel in a file's last comment.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Expanded, SourceMap } from "../../expander/index.js";

const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=(\S+)\s*$/;

/** The text before a last line that names a map, and the address that it gives. */
export function splitMapComment(text: string): { code: string; address?: string } {
  const lastLine = text.trimEnd().lastIndexOf("\n") + 1;
  const address = MAP_COMMENT.exec(text.slice(lastLine))?.[1];
  return { code: address ? text.slice(0, lastLine) : text, address };
}

export function inlineMapComment(map: SourceMap): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return `//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

export function textAt(url: URL): string {
  if (url.protocol !== "data:") return readFileSync(url, "utf8");
  const comma = url.href.indexOf(",");
  const data = decodeURIComponent(url.href.slice(comma + 1));
  return url.href.slice(0, comma).endsWith(";base64")
    ? Buffer.from(data, "base64").toString()
    : data;
}

/** The map that a file names, with URLs for its sources. One that cannot be read counts as none. */
export function ownMapOf(text: string, file: string): SourceMap | undefined {
  const { address } = splitMapComment(text);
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
  return `${code}\n${inlineMapComment({ ...map, sources })}`;
}
