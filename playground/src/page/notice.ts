// The line under the header, for what the user should know about the page itself.
import { find, prose } from "./dom.ts";

/** About the program as it stands, so the next edit or program takes it away. */
let passing: string | undefined;
/** About the page, until it is reloaded. */
const lasting = new Set<string>();

function show(): void {
  const text = [...lasting, ...(passing && !lasting.has(passing) ? [passing] : [])].join(" ");
  find("#notice").hidden = text === "";
  find("#notice p").replaceChildren(...prose(text));
}

export function notify(text: string): void {
  passing = text;
  show();
}

export function notifyUntilReload(text: string): void {
  lasting.add(text);
  show();
}

export function withdrawNotice(): void {
  if (passing === undefined) return;
  passing = undefined;
  show();
}

find("#notice button").onclick = () => {
  lasting.clear();
  passing = undefined;
  show();
};
