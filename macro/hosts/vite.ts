import { codeFrame, type SourceError } from "../expander/diagnostics.js";
import { SourceText } from "../expander/source-text.js";
import { expandOnLoad } from "./bundlers/esbuild.js";
import { MACRO } from "./bundlers/missed-files.js";
import { early, late } from "./bundlers/rollup.js";

/** Vite shows the first error's place and code frame apart from its message. */
function forOverlay(hook: typeof late): typeof late {
  const handler: typeof hook.handler = function (code, id) {
    try {
      return hook.handler.call(this, code, id);
    } catch (error) {
      if (!(error instanceof Error && "diagnostics" in error)) throw error;
      const [first, ...others] = (error as SourceError).diagnostics;
      const rest = others.map(({ start, message }) => `\nAnd at line ${start.line}: ${message}`);
      const message = first!.message + rest.join("");
      const frame = codeFrame(new SourceText(code), first!);
      throw Object.assign(error, { message, stack: `${error.name}: ${message}`, frame });
    }
  };
  return { ...hook, handler };
}

const expanding = (): object => ({ name: MACRO, transform: forOverlay(early) });

function config(this: { meta?: { rolldownVersion?: string } } | undefined): object {
  return {
    optimizeDeps: {
      // The scan reads unexpanded files, and finding v1 later would reload the page. The two entries
      // share modules, so they are bundled together even where the package is linked.
      include: ["state.macro/runtime", "state.macro/runtime/v1"],
      // Dependencies are bundled ahead, without the user's plugins.
      ...(this?.meta?.rolldownVersion
        ? { rolldownOptions: { plugins: [expanding()] } }
        : { esbuildOptions: { plugins: [{ name: MACRO, setup: expandOnLoad }] } }),
    },
    // A build bundles each worker with plugins of its own.
    worker: { plugins: () => [expanding()] },
  };
}

/**
 * The Vite plugin, for the dev server, builds, SSR and Vitest. Its place in the list is free.
 *
 * @example
 * // vite.config.ts
 * export default defineConfig({ plugins: [stateMacro(), react()] });
 */
export default function stateMacro(): { name: string } {
  const plugin = {
    ...expanding(),
    name: MACRO,
    config,
    // This places the late pass. The early one goes first by its hook's own order.
    enforce: "post",
    applyToEnvironment: () => [expanding(), { name: `${MACRO}:late`, transform: forOverlay(late) }],
  };
  return plugin;
}
