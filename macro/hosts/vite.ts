import { expandModule, filter } from "./support/bundler-modules.js";

function handler(code: string, id: string): ReturnType<typeof expandModule> {
  try {
    return expandModule(code, id);
  } catch (error) {
    if (!(error instanceof Error && "loc" in error)) throw error;
    // Vite shows the file and the code frame apart, and Babel has put both in the message.
    const [heading = "", ...frame] = error.message.split(/\n+/);
    const message = heading.replace(/^.+?: /, "");
    const stack = `${error.name}: ${message}`;
    throw Object.assign(error, { message, stack, frame: frame.join("\n") });
  }
}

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
    transform: { order: "pre", filter, handler },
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
