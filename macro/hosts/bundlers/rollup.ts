// Hooks for Rollup and for the hosts that share its plugin interface: Rolldown and Vite.
import type { Expanded, SourceError } from "../../expander/index.js";
import { MACRO, missedFile } from "./missed-files.js";
import { expandCompiled, expandModule } from "./modules.js";

interface Context {
  warn(message: string): void;
}

/** Lets a bundler skip most modules without calling the plugin. */
const filter = { code: MACRO };

function handlerOf(expand: typeof expandModule) {
  return function (this: Context, code: string, id: string): Expanded | undefined {
    return expand(code, id, ({ message }: SourceError) => this.warn(message));
  };
}

/** Runs ahead of other early plugins too: React Compiler may move a callback out of its block. */
export const early = { order: "pre", filter, handler: handlerOf(expandModule) };

/** For formats that another plugin compiles to a script, such as Astro and MDX. */
export const late = { filter, handler: handlerOf(expandCompiled) };

export function rollupPlugin(): { name: string } {
  const resolveId = {
    order: "pre",
    filter: { id: /^state\.macro$/ },
    handler(id: string, importer = "The entry"): void {
      if (id === MACRO) throw new Error(missedFile(importer));
    },
  };
  const plugin = { name: MACRO, transform: early, resolveId };
  return plugin;
}
