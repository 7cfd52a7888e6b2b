// The line under the header, for what the user should know about the page itself.
import { find } from "./dom.ts";

const notice = find("#notice");

export function notify(text: string): void {
  notice.hidden = false;
  find("#notice p").textContent = text;
}

export function dismissNotice(): void {
  notice.hidden = true;
}

find("#notice button").onclick = dismissNotice;
