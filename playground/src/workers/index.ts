// All start with the page, so that it needs nothing more from its server.
import { type Remote, wrap } from "comlink";
import { notify } from "../page/notice.ts";
import type { Expander } from "./expander.ts";
import ExpanderWorker from "./expander.ts?worker";
import type { Graphviz } from "./graphviz.ts";
import GraphvizWorker from "./graphviz.ts?worker";
import type { TypeScript } from "./typescript.ts";
import TypeScriptWorker from "./typescript.ts?worker";

function connect<Api>(name: string, worker: Worker): Remote<Api> {
  worker.addEventListener("error", () => notify(`${name} did not load. Reload the page.`));
  return wrap<Api>(worker);
}

export const expander = connect<Expander>("The expander", new ExpanderWorker());
export const typescript = connect<TypeScript>("TypeScript", new TypeScriptWorker());
export const graphviz = connect<Graphviz>("Graphviz", new GraphvizWorker());
