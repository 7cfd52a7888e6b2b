// Teaches `require` TypeScript and the macro. Node 20 has no public hook for that.
import Module from "node:module";
import { mentionsMacro } from "../support/quick-filters.js";
import { compiler } from "./compiler.js";
import { isAppJavaScript, resolveSource, TYPESCRIPT_EXTENSIONS } from "./files.js";

interface Loading {
  _compile(source: string, filename: string, ...rest: unknown[]): unknown;
}

interface Internals {
  _extensions: Record<string, (module: Loading, filename: string) => unknown>;
  _resolveFilename(request: string, ...rest: unknown[]): string;
}

export function hookRequire(): void {
  const internals = Module as unknown as Internals;

  for (const extension of TYPESCRIPT_EXTENSIONS) {
    internals._extensions[extension] = (module, filename) =>
      module._compile(compiler().compileTypeScript(filename, "commonjs"), filename, "commonjs");
  }

  // Node sends .cjs and .mjs files here too.
  const loadJavaScript = internals._extensions[".js"]!;
  internals._extensions[".js"] = (module, filename) => {
    if (isAppJavaScript(filename)) {
      const compile = module._compile;
      module._compile = (source, ...rest) => {
        module._compile = compile;
        const code = mentionsMacro(source)
          ? compiler().compileJavaScript(source, filename)
          : source;
        return module._compile(code, ...rest);
      };
    }
    return loadJavaScript(module, filename);
  };

  const resolve = internals._resolveFilename.bind(Module);
  internals._resolveFilename = (request, ...rest) =>
    resolveSource(request, (candidate) => resolve(candidate, ...rest));
}
