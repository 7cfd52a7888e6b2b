// Teaches `import` TypeScript and the macro. Node runs these hooks on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { mentionsMacro } from "../mentions.js";
import { compiler } from "./compiler.js";
import { declaredFormat, isAppJavaScript, isTypeScript, sourcesOf } from "./files.js";

// CommonJS that comes from a hook gets a cut-down `require`. This line hands the file to the real
// loader; the code after it never runs, and is there for Node to find the names of the exports.
const HAND_TO_REQUIRE = 'return require("node:module")._extensions[".cts"](module, __filename);\n';

let entryUrl: string | undefined;

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    const resolved = await next(specifier, context);
    if (!context.parentURL) entryUrl = resolved.url;
    return resolved;
  } catch (error) {
    for (const source of sourcesOf(specifier)) {
      try {
        return await next(source, context);
      } catch {
        // The first error names what the user wrote.
      }
    }
    throw error;
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith("file:")) return next(url, context);
  const filename = fileURLToPath(url);

  if (isTypeScript(filename)) {
    const format = declaredFormat(filename) ?? compiler().detectFormat(filename);
    // With no source, Node calls the real loader itself, and sets `require.main`.
    if (format === "commonjs" && url === entryUrl) return { format, shortCircuit: true };
    const code = compiler().compileTypeScript(filename, format);
    const source = format === "module" ? code : HAND_TO_REQUIRE + code.replace(/^#!.*/, "");
    return { format, source, shortCircuit: true };
  }

  const loaded = await next(url, context);
  if (loaded.format !== "module" || !isAppJavaScript(filename)) return loaded;
  const { source } = loaded;
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  if (!mentionsMacro(text)) return loaded;
  return { ...loaded, source: compiler().compileJavaScript(text, filename) };
};
