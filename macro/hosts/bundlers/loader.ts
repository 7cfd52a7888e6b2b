// A loader for webpack, Rspack and Turbopack. They load it by its path.
import type { SourceError, SourceMap } from "../../expander/index.js";
import { SERVER_DIRECTIVE } from "../../quick-filters.js";
import { missedFile } from "./missed-files.js";
import { expandCompiled, expandModule } from "./modules.js";

interface LoaderContext {
  readonly resourcePath: string;
  readonly loaders?: readonly { path?: string; options?: unknown }[];
  readonly _module?: { readonly type?: string };
  getOptions(): { isLate?: boolean; precedesPlugin?: boolean };
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: SourceMap | string): void;
}

/** What the macro's names lead to when they are left in. */
const STUB = /[\\/]state\.macro[\\/]dist[\\/]\w+[\\/]macro[\\/]unexpanded\.js$/;

/** The options of another of the module's loaders, if it has that one. */
function optionsOf({ loaders = [] }: LoaderContext, name: string): object | undefined {
  const loader = loaders.find(({ path }) => path?.split(/[\\/]/).includes(name));
  return loader && Object(loader.options);
}

function isText(context: LoaderContext): boolean {
  const type = context._module?.type;
  return type === "asset/source" || type === "asset/bytes" || !!optionsOf(context, "raw-loader");
}

/** ts-loader checks the text that it is given, and the source is what has the types. */
function isCheckedFirst(context: LoaderContext): boolean {
  const options: { transpileOnly?: boolean } | undefined = optionsOf(context, "ts-loader");
  return options !== undefined && !options.transpileOnly;
}

export default function loader(this: LoaderContext, code: string, map?: SourceMap | string): void {
  // Turbopack has no hook on imports. It shows the chain of importers beside a loader's error.
  if (process.env.TURBOPACK && STUB.test(this.resourcePath)) {
    throw new Error(missedFile("A file in the import trace"));
  }
  if (isText(this)) return this.callback(null, code, map);
  const { isLate, precedesPlugin } = this.getOptions();
  const inputMap = typeof map === "string" ? (JSON.parse(map) as SourceMap) : (map ?? undefined);
  // Where the late pass expands, the early one still reports, as it has the user's own lines.
  const waits = isCheckedFirst(this);
  const warn = (warning: SourceError): void =>
    void (!(isLate && waits) && this.emitWarning(warning));
  const expanded = (isLate ? expandCompiled : expandModule)(code, this.resourcePath, warn, {
    inputMap,
  });
  // Under webpack Next drops its SWC plugin's warnings, so the loader checks the plugin's files too.
  const isForPlugin = precedesPlugin && !SERVER_DIRECTIVE.test(code);
  if (!expanded || isForPlugin || (waits && !isLate)) this.callback(null, code, map);
  else this.callback(null, expanded.code, expanded.map);
}
