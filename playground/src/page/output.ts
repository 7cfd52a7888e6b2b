// The output pane. What a program prints is text, and what it draws is an image.
import { graphviz } from "../workers/index.ts";
import { element, find } from "./dom.ts";
import { isNarrow } from "./panes.ts";

export interface SourceLink {
  readonly line: number;
  follow(): void;
}

const log = find("#log");

export function clearOutput(): void {
  for (const image of log.querySelectorAll("img")) URL.revokeObjectURL(image.src);
  log.replaceChildren();
}

export function print(
  kind: "log" | "warn" | "error" | "note",
  text: string,
  link?: SourceLink,
): void {
  const entry = log.appendChild(element("div", kind, text));
  if (link) {
    const button = element("button", "link", `line ${link.line}`);
    entry.append(" ", Object.assign(button, { onclick: link.follow }));
  }
  if (kind === "error" || kind === "note") requestAnimationFrame(() => reveal(entry));
}

const reveal = (entry: HTMLElement) => entry.scrollIntoView({ block: "nearest" });

/** Draws a graph, across a wide pane or down a narrow one. */
export async function draw(dot: string): Promise<void> {
  const figure = log.appendChild(element("figure", "", "Drawing…"));
  try {
    const svg = await graphviz.draw(dot, isNarrow() ? "TB" : "LR");
    if (!figure.isConnected) return;
    const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    const image = Object.assign(new Image(), { src, alt: "The graph that the program printed" });
    const zoom = element("button", "", image);
    Object.assign(zoom, { title: "Switch between fitted and full size", ariaPressed: "false" });
    zoom.onclick = () => (zoom.ariaPressed = String(zoom.ariaPressed === "false"));
    figure.replaceChildren(zoom);
  } catch (error) {
    figure.replaceWith(element("div", "error", `The graph cannot be drawn. ${String(error)}`));
  }
}
