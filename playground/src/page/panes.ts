// A narrow screen shows one pane at a time. The style sheet reads which from the radio buttons.
import { find } from "./dom.ts";

export function showPane(name: "source" | "expansion" | "output"): void {
  find<HTMLInputElement>(`#panes [value=${name}]`).checked = true;
}

export function isNarrow(): boolean {
  return find("#panes").offsetHeight > 0;
}
