// The read-only editor that shows the expansion, and marks what a part of the source became.
import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { find } from "../page/dom.ts";
import type { Span } from "../problem.ts";
import type { Expansion, Trace } from "../workers/expander.ts";
import { basics, changeBetween } from "./basics.ts";
import { replaceableDecorations } from "./decorations.ts";

const marks = replaceableDecorations();
const became = Decoration.mark({ class: "became" });

export class ExpansionEditor {
  readonly #view = new EditorView({
    parent: find("#expansion .editor"),
    extensions: [
      basics("Expansion"),
      marks.field,
      keymap.of(standardKeymap),
      EditorState.readOnly.of(true),
      // A phone would otherwise raise its keyboard.
      EditorView.contentAttributes.of({ inputmode: "none" }),
    ],
  });

  #traces: readonly Trace[] = [];

  /** With no result, the last expansion stays, dimmed. */
  show(result: Expansion["result"]): void {
    this.#traces = result?.traces ?? [];
    if (result) this.#setText(result.code);
    find("#expansion").classList.toggle("stale", !result);
    find("#expansion-status").textContent = result
      ? "Select source to see what it became"
      : "Waiting for the errors to be fixed";
  }

  clear(): void {
    this.#traces = [];
    this.#setText("");
  }

  /** Marks what came from the first of `sources` that left any text, and scrolls to it. */
  mark(sources: readonly Span[]): void {
    const spans = sources.map((source) => this.#madeFrom(source)).find((made) => made[0]) ?? [];
    const marked = Decoration.set(spans.map(({ from, to }) => became.range(from, to)));
    const scroll = spans[0] ? [EditorView.scrollIntoView(spans[0].from, { yMargin: 100 })] : [];
    this.#view.dispatch({ effects: [marks.set.of(marked), ...scroll] });
  }

  #madeFrom(source: Span): Span[] {
    const spans: { from: number; to: number }[] = [];
    for (const { from, to, origin } of this.#traces) {
      if (origin < source.from || origin >= source.to || from === to) continue;
      const last = spans.at(-1);
      if (last && /^ *$/.test(this.#view.state.sliceDoc(last.to, from))) last.to = to;
      else spans.push({ from, to });
    }
    return spans;
  }

  #setText(text: string): void {
    this.#view.dispatch({ changes: changeBetween(this.#view.state.doc.toString(), text) });
  }
}
