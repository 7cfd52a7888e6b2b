// The editor that the user types in, and the list of its problems.
import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput, syntaxTree } from "@codemirror/language";
import { forEachDiagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { drawSelection, EditorView, highlightActiveLine, keymap } from "@codemirror/view";
import { element, find, prose } from "../page/dom.ts";
import { showPane } from "../page/panes.ts";
import type { Problem, Span } from "../problem.ts";
import type { Answer } from "../workers/typescript.ts";
import { basics, changeBetween } from "./basics.ts";
import { showAnswers, types } from "./types.ts";

const MOST_LISTED = 100;
/** Selected alone, one of these stands for its whole form. */
const BIND_MARK = /^\s*(\$\(?|yield\*?|\*)\s*$/;

interface Listeners {
  onEdit(): void;
  onSelect(): void;
}

const count = (n: number, noun: string) => (n === 0 ? [] : `${n} ${noun}${n === 1 ? "" : "s"}`);

export class SourceEditor {
  readonly #view = new EditorView({ parent: find("#source .editor") });

  constructor(private readonly listeners: Listeners) {}

  get code(): string {
    return this.#view.state.doc.toString();
  }

  /** The selection, or else the cursor's line. Then each expression that holds the selection. */
  get selected(): Span[] {
    const { state } = this.#view;
    const { empty, head, from, to } = state.selection.main;
    if (empty) return [state.doc.lineAt(head)];
    const spans: Span[] = [{ from, to }];
    const start = from + Math.max(0, state.sliceDoc(from, to).search(/\S/));
    const innermost = syntaxTree(state).resolveInner(start, 1);
    for (let node = innermost; node.parent && !node.type.is("Statement"); node = node.parent) {
      if (node.type.is("Expression")) spans.push({ from: node.from, to: node.to });
    }
    return spans.filter((span) => !BIND_MARK.test(state.sliceDoc(span.from, span.to)));
  }

  /** Starts afresh, so that Undo cannot bring back another program. */
  open(code: string): void {
    const extensions = [
      lintGutter(),
      basics("Source"),
      types,
      history(),
      drawSelection(),
      highlightActiveLine(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      // Otherwise Tab moves the focus on, as it does in the rest of the page.
      keymap.of([{ key: "Tab", run: acceptCompletion }]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) this.listeners.onEdit();
        else if (selectionSet) this.listeners.onSelect();
      }),
    ];
    this.#view.setState(EditorState.create({ doc: code, extensions }));
    this.#view.scrollDOM.scrollTop = 0;
    find("#problems").replaceChildren();
  }

  /** Replaces the text, as an edit that can be undone. */
  replace(code: string): void {
    const changes = changeBetween(this.code, code);
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  focus(): void {
    this.#view.focus();
  }

  goTo(offset: number): void {
    showPane("source");
    const anchor = Math.min(offset, this.#view.state.doc.length);
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  showAnswers(answers: readonly Answer[]): void {
    showAnswers(this.#view, answers);
  }

  showProblems(problems: readonly Problem[]): void {
    const diagnostics = problems.map((problem) => ({
      ...problem,
      renderMessage: () => element("span", "", ...prose(problem.message)),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
    const inOrder = diagnostics.toSorted((a, b) => a.from - b.from).slice(0, MOST_LISTED);
    find("#problems").replaceChildren(...inOrder.map((problem) => this.#listItem(problem)));

    const errors = problems.filter(({ severity }) => severity === "error").length;
    const counts = [count(errors, "error"), count(problems.length - errors, "warning")].flat();
    find("#source-status").textContent = counts.join(", ") || "No problems";
  }

  #listItem(problem: Problem): HTMLElement {
    const { number } = this.#view.state.doc.lineAt(problem.from);
    const place = element("b", "", `${problem.severity}, line ${number}`);
    const message = element("span", "", ...prose(problem.message));
    const button = element("button", problem.severity, place, message);
    // The editor knows where edits have moved the problem to.
    button.onclick = () =>
      forEachDiagnostic(this.#view.state, (shown, from) => shown === problem && this.goTo(from));
    return element("li", "", button);
  }
}
