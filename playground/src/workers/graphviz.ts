// Lays out a graph off the page's thread.
import { instance } from "@viz-js/viz";
import { expose } from "comlink";

const viz = instance();

const graphviz = {
  async draw(dot: string, direction: "LR" | "TB"): Promise<string> {
    const graphAttributes = { rankdir: direction, bgcolor: "transparent" };
    return (await viz).renderString(dot, { format: "svg", graphAttributes });
  },
};

export type Graphviz = typeof graphviz;
expose(graphviz);
