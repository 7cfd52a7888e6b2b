import { codeFrame, type SourceError } from "../expander/diagnostics.js";
import type { Options } from "../expander/index.js";
import { SourceText } from "../expander/source-text.js";
import { expandOnLoad } from "./bundlers/esbuild.js";
import { MACRO } from "./bundlers/missed-files.js";
import { early, type Hook, late, refusal } from "./bundlers/rollup.js";

/** Vite shows the first error's place and code frame apart from its message. */
function forOverlay(hook: Hook): Hook {
  const handler: Hook["handler"] = function (code, id) {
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

const expanding = (options?: Options): object => ({
  name: MACRO,
  transform: forOverlay(early(options)),
});

const expandingLate = (options?: Options): object => ({
  name: `${MACRO}:late`,
  transform: forOverlay(late(options)),
});

/** Only for builds: the dev server's scan for dependencies resolves the imports of source files. */
const refusing = (): object => ({ name: `${MACRO}:missed`, ...refusal });

type Context = { meta?: { rolldownVersion?: string } } | undefined;

/** Dependencies are pre-bundled without the user's plugins, by Rolldown or by esbuild. */
function preBundling(context: Context): object {
  return context?.meta?.rolldownVersion
    ? { rolldownOptions: { plugins: [expanding()] } }
    : { esbuildOptions: { plugins: [{ name: MACRO, setup: expandOnLoad }] } };
}

/** These share modules, so they are pre-bundled together, even where the package is linked. */
const RUNTIME_ENTRIES = ["state.macro/runtime", "state.macro/runtime/v1"];

function config(this: Context): object {
  return {
    // The scan reads unexpanded files, and finding v1 later would reload the page.
    optimizeDeps: { include: [...RUNTIME_ENTRIES], ...preBundling(this) },
    // A build bundles each worker with plugins of its own.
    worker: { plugins: () => [expanding(), { ...expandingLate(), enforce: "post" }, refusing()] },
  };
}

/** The top-level `optimizeDeps` reaches the client alone. This is for SSR and other environments. */
function configEnvironment(
  this: Context,
  name: string,
  { optimizeDeps }: { optimizeDeps?: { include?: string[] } },
): object | undefined {
  if (name === "client") return;
  // A pre-bundled dependency must share the app's copy of the runtime, and not hold its own.
  const isPreBundled = optimizeDeps?.include?.some((id) => id.startsWith(`${MACRO}/`));
  const runtime = isPreBundled ? { include: [...RUNTIME_ENTRIES] } : { exclude: [MACRO] };
  return { optimizeDeps: { ...runtime, ...preBundling(this) } };
}

/**
 * The Vite plugin, for the dev server, builds, SSR and Vitest. Its place in the list is free.
 *
 * @example
 * // vite.config.ts
 * export default defineConfig({ plugins: [stateMacro(), react()] });
 */
export default function stateMacro(): { name: string } {
  const options = { forCoverage: false };
  const plugin = {
    ...expanding(options),
    name: MACRO,
    config,
    configEnvironment,
    configureVitest({ vitest }: { vitest: { config: { coverage: { enabled: boolean } } } }) {
      options.forCoverage = vitest.config.coverage.enabled;
    },
    // This places the late pass. The early one goes first by its hook's own order.
    enforce: "post",
    applyToEnvironment: ({ config }: { config: { command: string } }) => [
      expanding(options),
      expandingLate(options),
      ...(config.command === "build" ? [refusing()] : []),
    ],
  };
  return plugin;
}
