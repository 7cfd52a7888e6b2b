// The output pane. What a program prints is text, and what it draws is an image.
import { graphviz } from "../workers/index.ts";
import { element, find } from "./dom.ts";
import { isNarrow } from "./panes.ts";

export interface SourceLink {
  readonly line: number;
  follow(): void;
}

const log = find("#log");

// The pane follows new lines, except while the user has scrolled up from its end.
let [isFollowing, isScrollDue, lastTop] = [true, false, 0];

log.onscroll = () => {
  if (log.scrollHeight - log.scrollTop - log.clientHeight < 4) isFollowing = true;
  else if (log.scrollTop < lastTop) isFollowing = false;
  lastTop = log.scrollTop;
};

function follow(): void {
  if (isScrollDue) return;
  isScrollDue = true;
  requestAnimationFrame(() => {
    isScrollDue = false;
    if (isFollowing) log.scrollTop = log.scrollHeight;
    lastTop = log.scrollTop;
  });
}

// On a narrow screen, lines may arrive while the pane is hidden.
new ResizeObserver(follow).observe(log);

export function clearOutput(): void {
  for (const image of log.querySelectorAll("img")) URL.revokeObjectURL(image.src);
  log.replaceChildren();
  [isFollowing, lastTop] = [true, 0];
}

export function print(
  kind: "log" | "warn" | "error" | "note",
  content: readonly (Node | string)[],
  links: readonly SourceLink[] = [],
): void {
  const entry = log.appendChild(element("div", kind, ...content));
  for (const link of links) {
    const button = element("button", "link", `line ${link.line}`);
    entry.append(" ", Object.assign(button, { onclick: link.follow }));
  }
  follow();
}

/** Draws a graph, across a wide pane or down a narrow one. */
export async function draw(dot: string): Promise<void> {
  const figure = log.appendChild(element("figure", "", "Drawing…"));
  try {
    const svg = await graphviz.draw(dot, isNarrow() ? "TB" : "LR");
    if (!figure.isConnected) return;
    const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    const image = Object.assign(new Image(), { src, alt: "The graph that the program printed" });
    image.onload = follow;
    const zoom = element("button", "", image);
    Object.assign(zoom, { title: "Switch between fitted and full size", ariaPressed: "false" });
    zoom.onclick = () => (zoom.ariaPressed = String(zoom.ariaPressed === "false"));
    figure.replaceChildren(zoom);
  } catch (error) {
    figure.replaceWith(element("div", "error", `The graph cannot be drawn. ${String(error)}`));
  }
}
