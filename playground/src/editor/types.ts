// TypeScript in the source editor: hovers, completions, and the answers to `// ^?`.
import { autocompletion, closeCompletion, type CompletionSource } from "@codemirror/autocomplete";
import { selectedCompletion } from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { activateHover, closeHoverTooltips, type Command, Decoration } from "@codemirror/view";
import { EditorView, hoverTooltip, keymap, WidgetType } from "@codemirror/view";
import { element, prose } from "../page/dom.ts";
import { typescript } from "../workers/index.ts";
import type { Answer, Description } from "../workers/typescript.ts";
import { highlighted } from "./basics.ts";
import { replaceableDecorations } from "./decorations.ts";

function card({ signature, documentation, example }: Description): HTMLElement {
  const dom = element("div", "description", highlighted(signature, "signature"));
  if (documentation) dom.append(element("p", "", ...prose(documentation)));
  if (example) dom.append(highlighted(example, "example"));
  return dom;
}

const hover = hoverTooltip(
  async ({ state }, at) => {
    const found = await typescript.describe(state.doc.toString(), at).catch(() => undefined);
    return found ? { pos: found.from, end: found.to, create: () => ({ dom: card(found) }) } : null;
  },
  { hideOnChange: true },
);

const describeCursor: Command = (view) => {
  const { head } = view.state.selection.main;
  activateHover(view, head, 1, { until: (change) => change.docChanged || !!change.selection });
  return true;
};

/** A finger cannot hover, so a tap shows the type. The cursor may move before or after its click. */
function describeOnTap(): Extension {
  let isTapping = false;
  return [
    EditorView.domEventObservers({
      pointerdown: ({ pointerType }) => void (isTapping = pointerType !== "mouse"),
      pointercancel: () => void (isTapping = false),
      keydown: () => void (isTapping = false),
      click: (_, view) => void (isTapping && describeCursor(view)),
    }),
    EditorView.updateListener.of(({ view, state, docChanged, selectionSet }) => {
      if (docChanged) isTapping = false;
      if (isTapping && selectionSet && state.selection.main.empty) describeCursor(view);
    }),
  ];
}

/** Passes the key on, since Escape closes other things too. */
const closeHover: Command = (view) => (view.dispatch({ effects: closeHoverTooltips }), false);

const completions: CompletionSource = async (context) => {
  const word = context.matchBefore(/[\w$]*/)!;
  if (!context.explicit && !context.matchBefore(/\.|[a-z_$][\w$]*/i)) return null;
  const text = context.state.doc.toString();
  const entries = await typescript.complete(text, context.pos).catch(() => []);
  const options = entries.map(({ name, kind, sortText }) => {
    // TypeScript's ranks run from 10, the best, to 18.
    return { label: name, detail: kind, boost: -(parseInt(sortText) || 20) };
  });
  return { from: word.from, options, validFor: /^[\w$]*$/ };
};

/** A completion that is typed out already has nothing to add, so Enter goes on to make a line. */
const dropFinishedCompletion: Command = (view) => {
  const { state } = view;
  const { head } = state.selection.main;
  const word = state.wordAt(head);
  const typed = word && state.sliceDoc(word.from, head);
  if (selectedCompletion(state)?.label === typed) closeCompletion(view);
  return false;
};

class AnswerWidget extends WidgetType {
  constructor(readonly signature: string) {
    super();
  }

  override eq(other: AnswerWidget): boolean {
    return other.signature === this.signature;
  }

  override toDOM(): HTMLElement {
    return highlighted(this.signature, "answer");
  }
}

const answers = replaceableDecorations();

export function showAnswers(view: EditorView, found: readonly Answer[]): void {
  const widgets = found.map(({ at, signature }) =>
    Decoration.widget({ widget: new AnswerWidget(signature), side: 1 }).range(at),
  );
  view.dispatch({ effects: answers.set.of(Decoration.set(widgets)) });
}

export const types: Extension = [
  hover,
  describeOnTap(),
  answers.field,
  Prec.highest(keymap.of([{ key: "Enter", run: dropFinishedCompletion }])),
  autocompletion({ override: [completions], icons: false }),
  Prec.high(
    keymap.of([
      { key: "Mod-i", run: describeCursor },
      { key: "Escape", run: closeHover },
    ]),
  ),
];
