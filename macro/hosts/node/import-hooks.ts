// Teaches `import` TypeScript and the macro, through either of Node's two kinds of hook.
import { readFileSync } from "node:fs";
import type {
  LoadFnOutput,
  LoadHook,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHook,
  ResolveHookContext,
} from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { candidatesFor, type Request, resolveFirst } from "./candidates.js";
import { compiler, expander } from "./compiler.js";
import { declaredFormat, isCompiled, needsExpanding } from "./files.js";

// CommonJS that comes from a hook gets a cut-down `require`. This line hands the file to the real
// loader; the code after it never runs, and is there for Node to find the names of the exports.
const HAND_TO_REQUIRE = 'return require("node:module")._extensions[".cts"](module, __filename);\n';

let entryUrl: string | undefined;

function noteEntry(resolved: ResolveFnOutput, { parentURL }: ResolveHookContext): ResolveFnOutput {
  if (!parentURL) entryUrl = resolved.url;
  return resolved;
}

const pathOf = (url: string): string => (url.startsWith("file:") ? fileURLToPath(url) : "");

function requestOf(specifier: string, { parentURL = "" }: ResolveHookContext): Request {
  const nameOf = (path: string): string => pathToFileURL(path).href;
  return { specifier, importer: pathOf(parentURL), format: "module", nameOf };
}

function loadTypeScript(url: string): LoadFnOutput | undefined {
  const filename = pathOf(url);
  if (!isCompiled(filename)) return;
  const format = declaredFormat(filename) ?? compiler().detectFormat(filename);
  // With no source, Node calls the real loader itself, and sets `require.main`.
  if (format === "commonjs" && url === entryUrl) return { format, shortCircuit: true };
  const code = compiler().compile(filename, format);
  const source = format === "module" ? code : HAND_TO_REQUIRE + code.replace(/^#!.*/, "");
  return { format, source, shortCircuit: true };
}

function expandJavaScript(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const { format, source } = loaded;
  if (format !== "module") return loaded;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  if (!needsExpanding(pathOf(url), text)) return loaded;
  return { ...loaded, source: expander().expandedText(text, pathOf(url)) };
}

/** For `module.register`, which runs this and `load` on a thread of their own. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  let failure: unknown;
  for (const candidate of candidatesFor(requestOf(specifier, context))) {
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
    if (context.conditions.includes("require")) return next(specifier, context);
    const request = requestOf(specifier, context);
    return noteEntry(
      resolveFirst(request, (candidate) => next(candidate, context)),
      context,
    );
  },
  load(
    url: string,
    context: LoadHookContext,
    next: Next<LoadHookContext, LoadFnOutput>,
  ): LoadFnOutput {
    if (context.conditions.includes("require")) {
      const loaded = next(url, context);
      // Once there is a hook, Deno runs required JSON as a script unless it is told the format.
      return !loaded.format && url.endsWith(".json") ? { ...loaded, format: "json" } : loaded;
    }
    if (context.importAttributes?.type === "text" && pathOf(url)) {
      // Deno would strip the types first.
      return { ...next(url, context), source: readFileSync(pathOf(url), "utf8") };
    }
    return loadTypeScript(url) ?? expandJavaScript(url, next(url, context));
  },
};
