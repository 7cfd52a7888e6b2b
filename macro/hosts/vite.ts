import { expandModule, filter } from "./bundlers.js";

/**
 * The Vite plugin, for the dev server, builds, SSR and Vitest. Its place in the list is free.
 *
 * @example
 * // vite.config.ts
 * export default defineConfig({ plugins: [stateMacro(), react()] });
 */
export default function stateMacro(): { name: string } {
  const expand = {
    name: "state.macro",
    enforce: "pre",
    // Ahead of other early plugins too: React Compiler may move a callback out of its block.
    transform: { order: "pre", filter, handler: expandModule },
  };
  const config = (): object => ({
    // The scan reads unexpanded files, and finding v1 later would reload the page. The two entries
    // share modules, so they are bundled together even where the package is linked.
    optimizeDeps: { include: ["state.macro/runtime", "state.macro/runtime/v1"] },
    // A build bundles each worker with plugins of its own.
    worker: { plugins: () => [{ ...expand }] },
  });
  const plugin = { ...expand, config };
  return plugin;
}
