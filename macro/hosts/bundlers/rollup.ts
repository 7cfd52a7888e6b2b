// Hooks for Rollup and for the hosts that share its plugin interface: Rolldown and Vite.
import type { Expanded, Options, SourceError } from "../../expander/index.js";
import { MACRO, missedFile } from "./missed-files.js";
import { expandCompiled, expandModule } from "./modules.js";

interface Context {
  warn(message: string): void;
  getModuleInfo(id: string): { importedIds: string[] } | null;
}

/** A file of the output. Only a script has imports and modules. */
interface Chunk {
  readonly fileName: string;
  readonly imports?: string[];
  readonly moduleIds?: string[];
}

export interface Hook {
  readonly order?: "pre";
  readonly filter: { code: string };
  readonly handler: (this: Context, code: string, id: string) => Expanded | undefined;
}

/** Lets a bundler skip most modules without calling the plugin. */
const filter = { code: MACRO };

function handlerOf(expand: typeof expandModule, options?: Options): Hook["handler"] {
  return function (code, id) {
    return expand(code, id, ({ message }: SourceError) => this.warn(message), options);
  };
}

/** Runs ahead of other early plugins too: React Compiler may move a callback out of its block. */
export const early = (options?: Options): Hook => ({
  order: "pre",
  filter,
  handler: handlerOf(expandModule, options),
});

/** For formats that another plugin compiles to a script, such as Astro and MDX. */
export const late = (options?: Options): Hook => ({
  filter,
  handler: handlerOf(expandCompiled, options),
});

/** Hooks that fail a build in which a file still imports the macro. */
export const refusal = {
  resolveId: {
    order: "pre",
    filter: { id: /^state\.macro$/ },
    handler(id: string, importer = "The entry"): void {
      if (id === MACRO) throw new Error(missedFile(importer));
    },
  },
  // An import that the `external` option lists is never resolved.
  generateBundle(this: Context, _options: unknown, bundle: Record<string, Chunk>): void {
    for (const { imports, moduleIds = [], fileName } of Object.values(bundle)) {
      if (!imports?.includes(MACRO)) continue;
      const importer = moduleIds.find((id) => this.getModuleInfo(id)?.importedIds.includes(MACRO));
      throw new Error(missedFile(importer ?? fileName));
    }
  },
};

export function rollupPlugin(): { name: string } {
  const plugin = { name: MACRO, transform: early(), ...refusal };
  return plugin;
}
