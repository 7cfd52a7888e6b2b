// All start with the page, so that it needs nothing more from its server.
import { type Remote, wrap } from "comlink";
import { notifyUntilReload } from "../page/notice.ts";
import type { Problem } from "../problem.ts";
import type { Expander, Expansion } from "./expander.ts";
import ExpanderWorker from "./expander.ts?worker";
import type { Graphviz } from "./graphviz.ts";
import GraphvizWorker from "./graphviz.ts?worker";
import type { TypeScript } from "./typescript.ts";
import TypeScriptWorker from "./typescript.ts?worker";

type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** A worker that fails never answers, so its failure rejects every call, waiting or later. */
function connect<Api>(name: string, worker: Worker): Remote<Api> {
  const waiting = new Set<(failure: Error) => void>();
  let failure: Error | undefined;
  worker.addEventListener("error", () => {
    failure = new Error(`${name} did not load. Reload the page.`);
    notifyUntilReload(failure.message);
    for (const reject of waiting) reject(failure);
  });
  const remote = wrap(worker) as unknown as Methods;
  const call = (method: string, args: unknown[]) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      waiting.add(reject);
      void remote[method]!(...args)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  const get =
    (_: object, method: string) =>
    (...args: unknown[]) =>
      call(method, args);
  return new Proxy({}, { get }) as Remote<Api>;
}

export const expander = connect<Expander>("The expander", new ExpanderWorker());
export const typescript = connect<TypeScript>("TypeScript", new TypeScriptWorker());
export const graphviz = connect<Graphviz>("Graphviz", new GraphvizWorker());

/** The expander's problems. For code that does not parse, TypeScript says better what is missing. */
export async function withClearerSyntaxErrors(
  code: string,
  { problems, parses }: Expansion,
): Promise<readonly Problem[]> {
  const clearer = parses ? [] : await typescript.checkSyntax(code).catch(() => []);
  return clearer.length > 0 ? clearer : problems;
}
