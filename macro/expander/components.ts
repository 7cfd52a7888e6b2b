// Vue and Svelte files. Their compilers refuse or pass on the macro's names, so the scripts are
// expanded first. All the scripts of a component share its module, and are read as one program.
import type * as t from "@babel/types";
import { mentionsMacro } from "../quick-filters.js";
import { type Parsed, parseSource } from "./parse.js";
import type { SourceText } from "./source-text.js";

export const isComponent = (filename: string): boolean => /\.(vue|svelte)$/.test(filename);

/** A comment, or a start tag with its name and attributes. A quoted value may hold a `>`. */
const MARKUP = /<!--[^]*?(?:-->|$)|<([a-z][\w:.-]*)(?![\w:.-])((?:"[^"]*"|'[^']*'|[^"'<>])*)>/gi;
const LANGUAGE = /(?:^|\s)lang\s*=\s*["']?(\w+)/;
const SYNTAXES: Record<string, string> = { js: "js", jsx: "jsx", ts: "ts", tsx: "tsx" };
const LONG_NAMES: Record<string, string> = { javascript: "js", typescript: "ts" };

interface Script {
  readonly start: number;
  readonly end: number;
  readonly extension: string | undefined;
}

/** Where the end tag of an element stands. A `<template>` may hold others. */
function endOf(text: string, name: string, from: number): number {
  const tags = new RegExp(`</${name}\\s*>${name === "template" ? `|${MARKUP.source}` : ""}`, "gi");
  tags.lastIndex = from;
  for (let depth = 1, tag; (tag = tags.exec(text));) {
    if (tag[1] === name && !tag[2]!.endsWith("/")) depth++;
    else if (tag[0][1] === "/" && --depth === 0) return tag.index;
  }
  return text.length;
}

function scriptsOf(text: string, isVue: boolean): Script[] {
  const scripts: Script[] = [];
  for (let position = 0, tag; (MARKUP.lastIndex = position), (tag = MARKUP.exec(text));) {
    const [, name, attributes] = tag;
    const start = (position = MARKUP.lastIndex);
    if (!name || attributes!.endsWith("/")) continue;
    // In Vue every top-level element is a block. A script in Svelte's head belongs to the page.
    if (isVue || /^(script|style|svelte:head)$/.test(name)) position = endOf(text, name, start);
    if (name !== "script") continue;
    const language = LANGUAGE.exec(attributes!)?.[1] ?? "js";
    scripts.push({ start, end: position, extension: SYNTAXES[language] ?? LONG_NAMES[language] });
  }
  return scripts;
}

export function parseComponent(source: SourceText, filename: string): Parsed {
  const { text } = source;
  const scripts = scriptsOf(text, filename.endsWith(".vue")).filter(({ extension }) => extension);
  const usesMacro = scripts.some(({ start, end }) => mentionsMacro(text.slice(start, end)));
  const parts = (usesMacro ? scripts : []).map(({ start, end, extension }) =>
    parseSource(text.slice(start, end), `script.${extension}`, source.positionOf(start)),
  );
  const loc = { start: source.positionOf(0), end: source.positionOf(text.length) };
  const program: t.Program = {
    type: "Program",
    sourceType: "module",
    start: 0,
    end: text.length,
    loc: loc as t.SourceLocation,
    directives: [],
    body: parts.flatMap((part) => part.program.body),
  };
  const comments = parts.flatMap((part) => part.comments);
  return { program, comments, mistakes: parts.flatMap((part) => part.mistakes) };
}
