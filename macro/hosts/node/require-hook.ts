// Teaches `require` TypeScript and the macro. Node 20 has no public hook for that.
import Module from "node:module";
import { isNothingThere, resolveFirst } from "./candidates.js";
import { compile, expand, toRun } from "./compiled.js";
import { COMPILED_EXTENSIONS, isCompiled, needsExpanding, textOf } from "./files.js";
import { isHandOver } from "./hand-over.js";
import { IMPORT_META_KEY, importMetaOf } from "./import-meta.js";
import { formatToRequire, mustBecomeCommonJs } from "./required-modules.js";

interface Loading {
  _compile(source: string, filename: string, ...rest: unknown[]): unknown;
}

type Loader = (module: Loading, filename: string) => unknown;

interface Internals {
  _extensions: Record<string, Loader>;
  _resolveFilename(
    request: string,
    parent?: { filename?: string | null },
    ...rest: unknown[]
  ): string;
}

const internals = Module as unknown as Internals;

/** Has `load` read the file, through any earlier hooks, and calls `run` in place of running it. */
function intercept(load: Loader, module: Loading, filename: string, run: Loading["_compile"]) {
  const { _compile } = module;
  module._compile = (...args) => {
    module._compile = _compile;
    return run(...args);
  };
  return load(module, filename);
}

function hookLoading(seesImportsOfRequired: boolean): void {
  // Node sends .cjs and .mjs files here too.
  const loadJavaScript = internals._extensions[".js"]!;
  internals._extensions[".js"] = (module, file) =>
    intercept(loadJavaScript, module, file, (source, ...rest) => {
      if (!seesImportsOfRequired && !isCompiled(file) && mustBecomeCommonJs(source, file)) {
        return module._compile(toRun(compile(source, file, "commonjs")), file, "commonjs");
      }
      const code = needsExpanding(file, source) ? toRun(expand(source, file)) : source;
      return module._compile(code, ...rest);
    });

  for (const extension of COMPILED_EXTENSIONS) {
    const load = internals._extensions[extension] ?? loadJavaScript;
    /** The hook of `import` gives the text of CommonJS that came from an earlier hook. */
    function loadCompiled(module: Loading, file: string, given?: string): unknown {
      function run(text: string): unknown {
        const format = given ? "commonjs" : formatToRequire(text, file, seesImportsOfRequired);
        return module._compile(toRun(compile(text, file, format)), file, format);
      }
      // Deno's own loader would strip the types.
      if (given !== undefined || process.versions.deno) return run(given ?? textOf(file));
      return intercept(load, module, file, (source) =>
        run(isHandOver(source) ? textOf(file) : textOf(file, source)),
      );
    }
    internals._extensions[extension] = loadCompiled;
  }
}

/** Node tries each enumerable extension on a name that has none. */
function setExtensionsTried(enumerable: boolean): void {
  for (const extension of COMPILED_EXTENSIONS) {
    Object.defineProperty(internals._extensions, extension, { enumerable });
  }
}

/** TypeScript's extensions are tried only if Node finds nothing, so `a.ts` cannot hide `a/index.js`. */
function withExtensionsLast(resolve: () => string): string {
  try {
    return resolve();
  } catch (error) {
    if (!isNothingThere(error)) throw error;
  }
  setExtensionsTried(true);
  try {
    return resolve();
  } finally {
    setExtensionsTried(false);
  }
}

function hookResolving(): void {
  setExtensionsTried(false);
  const resolve = internals._resolveFilename.bind(Module);
  internals._resolveFilename = (specifier, parent, ...rest) =>
    resolveFirst(
      { specifier, importer: parent?.filename ?? "", format: "commonjs", nameOf: (path) => path },
      (candidate) => withExtensionsLast(() => resolve(candidate, parent, ...rest)),
    );
}

export function hookRequire({ seesImportsOfRequired }: { seesImportsOfRequired: boolean }): void {
  const meta = { value: importMetaOf, configurable: true };
  Object.defineProperty(globalThis, Symbol.for(IMPORT_META_KEY), meta);
  hookLoading(seesImportsOfRequired);
  hookResolving();
}
