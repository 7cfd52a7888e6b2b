// Teaches `import` TypeScript and the macro, through either of Node's two kinds of hook.
import type {
  LoadFnOutput,
  LoadHook,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHook,
  ResolveHookContext,
} from "node:module";
import { fileURLToPath } from "node:url";
import { mentionsMacro } from "../support/quick-filters.js";
import { compiler } from "./compiler.js";
import {
  declaredFormat,
  isAppJavaScript,
  isTypeScript,
  resolveSource,
  sourcesOf,
} from "./files.js";

// CommonJS that comes from a hook gets a cut-down `require`. This line hands the file to the real
// loader; the code after it never runs, and is there for Node to find the names of the exports.
const HAND_TO_REQUIRE = 'return require("node:module")._extensions[".cts"](module, __filename);\n';

let entryUrl: string | undefined;

function noteEntry(resolved: ResolveFnOutput, { parentURL }: ResolveHookContext): ResolveFnOutput {
  if (!parentURL) entryUrl = resolved.url;
  return resolved;
}

const pathOf = (url: string): string => (url.startsWith("file:") ? fileURLToPath(url) : "");

function loadTypeScript(url: string): LoadFnOutput | undefined {
  const filename = pathOf(url);
  if (!isTypeScript(filename)) return;
  const format = declaredFormat(filename) ?? compiler().detectFormat(filename);
  // With no source, Node calls the real loader itself, and sets `require.main`.
  if (format === "commonjs" && url === entryUrl) return { format, shortCircuit: true };
  const code = compiler().compileTypeScript(filename, format);
  const source = format === "module" ? code : HAND_TO_REQUIRE + code.replace(/^#!.*/, "");
  return { format, source, shortCircuit: true };
}

function expandJavaScript(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const { format, source } = loaded;
  if (format !== "module" || !isAppJavaScript(pathOf(url))) return loaded;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  if (!mentionsMacro(text)) return loaded;
  return { ...loaded, source: compiler().compileJavaScript(text, pathOf(url)) };
}

/** For `module.register`, which runs this and `load` on a thread of their own. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  let failure: unknown;
  for (const candidate of [specifier, ...sourcesOf(specifier)]) {
    try {
      return noteEntry(await next(candidate, context), context);
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
};

export const load: LoadHook = async (url, context, next) =>
  loadTypeScript(url) ?? expandJavaScript(url, await next(url, context));

type Next<Context, Output> = (input: string, context: Context) => Output;

/** For `module.registerHooks`. These see `require` too, and leave it to its own hook. */
export const inThread = {
  resolve(
    specifier: string,
    context: ResolveHookContext,
    next: Next<ResolveHookContext, ResolveFnOutput>,
  ): ResolveFnOutput {
    return noteEntry(
      resolveSource(specifier, (candidate) => next(candidate, context)),
      context,
    );
  },
  load(
    url: string,
    context: LoadHookContext,
    next: Next<LoadHookContext, LoadFnOutput>,
  ): LoadFnOutput {
    if (context.conditions.includes("require")) return next(url, context);
    return loadTypeScript(url) ?? expandJavaScript(url, next(url, context));
  },
};
