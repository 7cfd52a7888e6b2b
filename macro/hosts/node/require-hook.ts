// Teaches `require` TypeScript and the macro. Node 20 has no public hook for that.
import Module from "node:module";
import { resolveFirst } from "./candidates.js";
import { compiler, expander } from "./compiler.js";
import { COMPILED_EXTENSIONS, isAppJavaScript, needsExpanding } from "./files.js";
import { importsNeedHooks } from "./required-modules.js";

interface Loading {
  _compile(source: string, filename: string, ...rest: unknown[]): unknown;
}

interface Internals {
  _extensions: Record<string, (module: Loading, filename: string) => unknown>;
  _resolveFilename(
    request: string,
    parent?: { filename?: string | null },
    ...rest: unknown[]
  ): string;
}

export function hookRequire({ seesImportsOfRequired }: { seesImportsOfRequired: boolean }): void {
  const internals = Module as unknown as Internals;
  const runCompiled = (module: Loading, filename: string): unknown =>
    module._compile(compiler().compile(filename, "commonjs"), filename, "commonjs");
  for (const extension of COMPILED_EXTENSIONS) internals._extensions[extension] = runCompiled;

  // Node sends .cjs and .mjs files here too.
  const loadJavaScript = internals._extensions[".js"]!;
  internals._extensions[".js"] = (module, filename) => {
    const compile = module._compile;
    module._compile = (source, ...rest) => {
      module._compile = compile;
      const mayMiss = !seesImportsOfRequired && isAppJavaScript(filename);
      if (mayMiss && importsNeedHooks(filename, source)) return runCompiled(module, filename);
      const isUser = needsExpanding(filename, source);
      return module._compile(isUser ? expander().expandedText(source, filename) : source, ...rest);
    };
    return loadJavaScript(module, filename);
  };

  const resolve = internals._resolveFilename.bind(Module);
  internals._resolveFilename = (specifier, parent, ...rest) =>
    resolveFirst(
      { specifier, importer: parent?.filename ?? "", format: "commonjs", nameOf: (path) => path },
      (candidate) => resolve(candidate, parent, ...rest),
    );
}
