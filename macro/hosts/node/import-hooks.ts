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
import { candidatesFor, isNothingThere, type Request, resolveFirst } from "./candidates.js";
import { compile, expand, formatOf, toRun } from "./compiled.js";
import { type Format, isCompiled, isFile, needsExpanding, textOf } from "./files.js";
import { handOver } from "./hand-over.js";

const SCRIPT_FORMAT = /^(module|commonjs)(?:-typescript)?$|^typescript$/;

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

function isToCompile(url: string, { format, importAttributes }: LoadHookContext): boolean {
  const isScript = SCRIPT_FORMAT.test(format ?? "module");
  const isWantedAsData = /^(text|bytes)$/.test(importAttributes?.type ?? "");
  return isCompiled(pathOf(url)) && isScript && !isWantedAsData;
}

/** Told that a file is an ES module, Node gives its text, whatever its extension. */
const askingForText = (context: LoadHookContext): LoadHookContext => ({
  ...context,
  format: "module",
});

function contentOf(source: NonNullable<LoadFnOutput["source"]>): string | Uint8Array {
  if (typeof source === "string") return source;
  if (!ArrayBuffer.isView(source)) return new Uint8Array(source);
  return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
}

/** Compiles the text that Node, or an earlier hook, gave for a file. */
function compileLoaded(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const [isScript, statedFormat] = SCRIPT_FORMAT.exec(loaded.format ?? "module") ?? [];
  if (!isScript) return loaded;
  const file = pathOf(url);
  const text = textOf(file, loaded.source == null ? undefined : contentOf(loaded.source));
  // A hook that only passes the request on repeats the format that it was asked for.
  const isStated = statedFormat === "commonjs" || (statedFormat && !isFile(file));
  const format = isStated ? (statedFormat as Format) : formatOf(text, file);
  const result = { ...loaded, format, shortCircuit: true };
  if (format === "module") return { ...result, source: toRun(compile(text, file, format)) };

  const isAsOnDisk = isFile(file) && text === textOf(file);
  // With no source, Node calls the real loader itself, and sets `require.main`.
  if (url === entryUrl && isAsOnDisk) return { format, shortCircuit: true };
  const { code } = compile(text, file, format);
  return { ...result, source: handOver(code, isAsOnDisk ? undefined : text) };
}

function expandLoaded(url: string, loaded: LoadFnOutput): LoadFnOutput {
  const [{ format, source }, file] = [loaded, pathOf(url)];
  // CommonJS on disk reaches the hook of `require`.
  const isOurs = format === "module" || (format === "commonjs" && !isFile(file));
  if (!isOurs || source == null) return loaded;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  return needsExpanding(file, text) ? { ...loaded, source: toRun(expand(text, file)) } : loaded;
}

/** For `module.register`, which runs this and `load` on a thread of their own. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  let failure: unknown;
  for (const candidate of candidatesFor(requestOf(specifier, context))) {
    try {
      return noteEntry(await next(candidate, context), context);
    } catch (error) {
      if (!failure && !isNothingThere(error)) throw error;
      failure ??= error;
    }
  }
  throw failure;
};

export const load: LoadHook = async (url, context, next) =>
  isToCompile(url, context)
    ? compileLoaded(url, await next(url, askingForText(context)))
    : expandLoaded(url, await next(url, context));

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
    // Deno would strip the types before it gave a file's text.
    const isDenoFile = process.versions.deno && pathOf(url);
    if (isDenoFile && context.importAttributes?.type === "text") {
      return { ...next(url, context), source: readFileSync(pathOf(url), "utf8") };
    }
    if (!isToCompile(url, context)) return expandLoaded(url, next(url, context));
    return compileLoaded(
      url,
      isDenoFile ? { format: "module" } : next(url, askingForText(context)),
    );
  },
};
