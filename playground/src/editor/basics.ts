// What the two editors share. Their colours are in editor.css.
import { javascript, typescriptLanguage } from "@codemirror/lang-javascript";
import { syntaxHighlighting } from "@codemirror/language";
import { search, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { element } from "../page/dom.ts";
import type { Span } from "../problem.ts";

const highlighter = tagHighlighter([
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.string, tags.regexp], class: "string" },
  { tag: [tags.number, tags.bool, tags.null], class: "literal" },
  { tag: [tags.typeName, tags.className], class: "type" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], class: "call" },
  { tag: tags.comment, class: "comment" },
]);

export function basics(label: string): Extension {
  return [
    javascript({ typescript: true }),
    syntaxHighlighting(highlighter),
    lineNumbers(),
    highlightSpecialChars(),
    search({ top: true }),
    keymap.of(searchKeymap),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** The smallest single change from one text to another, which keeps the scroll position. */
export function changeBetween(before: string, after: string): Span & { insert: string } {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** A snippet in the editors' colours. */
export function highlighted(code: string, className: string): HTMLElement {
  const block = element("pre", className);
  highlightCode(
    code,
    typescriptLanguage.parser.parse(code),
    highlighter,
    (text, classes) => block.append(classes ? element("span", classes, text) : text),
    () => block.append("\n"),
  );
  return block;
}
