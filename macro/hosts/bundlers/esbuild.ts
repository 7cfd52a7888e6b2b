// The esbuild plugin.
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { expand } from "../../expander/index.js";
import { SourceText } from "../../expander/source-text.js";
import { ownMapOf, withInlineMap } from "../support/map-comments.js";
import { mentionsMacro, SCRIPT_FILE } from "../../quick-filters.js";
import { MACRO, missedFile } from "./missed-files.js";
import { AS_TEXT } from "./modules.js";

interface LoadArgs {
  readonly path: string;
  readonly suffix?: string;
  readonly with?: { readonly type?: string };
}

interface Loaded {
  readonly contents?: string | Uint8Array;
  readonly loader?: string | undefined;
  readonly errors?: object[];
  readonly warnings?: object[];
}

export interface Plugin {
  readonly name: string;
  setup(build: Build): void | Promise<void>;
}

/** The parts of esbuild's `PluginBuild` that are used. */
export interface Build {
  readonly initialOptions: { loader?: Record<string, string>; plugins?: Plugin[] };
  readonly esbuild: { build(options: object): Promise<object> };
  onResolve(options: object, callback: (args: { importer: string }) => object): void;
  onLoad(options: object, callback: (args: LoadArgs) => Promise<Loaded | undefined>): void;
  onEnd(callback: (result: object) => Promise<void>): void;
}

/** The expansion, its errors and its warnings, as `onLoad` gives them. */
export function load(text: string, file: string, loader: string): Loaded {
  const options = { parseAs: `.${loader}`, inputMap: ownMapOf(text, file) };
  const { expanded, diagnostics } = expand(text, file, options);
  const source = new SourceText(text);
  const messages = (wanted: string): object[] =>
    diagnostics
      .filter(({ severity }) => severity === wanted)
      .map(({ message, start: { line, column, index } }) => {
        const lineText = text.slice(index - column, source.lineStarts[line]).trimEnd();
        const bytes = Buffer.byteLength(lineText.slice(0, column));
        return { text: message, location: { file, line, column: bytes, lineText } };
      });
  const contents = expanded ? withInlineMap(expanded, file) : text;
  return { contents, loader, errors: messages("error"), warnings: messages("warning") };
}

export function expandOnLoad(build: Build): void {
  build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, async (args) => {
    const { path, suffix = "" } = args;
    const extension = extname(path);
    const loader = build.initialOptions.loader?.[extension] ?? extension.replace(/^\.[cm]?/, "");
    if (!/^[jt]sx?$/.test(loader) || args.with?.type || AS_TEXT.test(suffix)) return;
    const text = await readFile(path, "utf8");
    return mentionsMacro(text) ? load(text, path, loader) : undefined;
  });
}

function refuseOnResolve(build: Build): void {
  build.onResolve({ filter: /^state\.macro$/ }, ({ importer }) => ({
    errors: [{ text: missedFile(importer) }],
  }));
}

export function esbuildPlugin(): Plugin {
  return {
    name: MACRO,
    setup(build) {
      expandOnLoad(build);
      refuseOnResolve(build);
    },
  };
}
