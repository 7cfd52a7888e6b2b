// The declaration files that TypeScript reads, bundled so that it needs no network.

const libraries = import.meta.glob<string>(
  "../../node_modules/typescript/lib/lib.{es5,es20*,esnext.disposable,decorators*,webworker*}.d.ts",
  { query: "?raw", import: "default", eager: true, exhaustive: true },
);

const ours = import.meta.glob<string>(
  "../../../dist/esm/{macro/*,macro/kits/**/*,runtime/**/*,graph/**/*}.d.ts",
  { query: "?raw", import: "default", eager: true },
);

const moved = (files: Record<string, string>, folder: RegExp, to: string) =>
  Object.entries(files).map(([path, text]) => [path.replace(folder, to), text] as const);

export const declarations: ReadonlyMap<string, string> = new Map([
  ...moved(libraries, /^.*\/lib\//, "/lib/"),
  ...moved(ours, /^.*\/dist\/esm\//, "/package/"),
]);

/** The entry points that a program here may import. */
export const paths = {
  "state.macro": ["/package/macro/index.d.ts"],
  "state.macro/runtime": ["/package/runtime/index.d.ts"],
  "state.macro/debug": ["/package/runtime/debug/index.d.ts"],
  "state.macro/graph": ["/package/graph/index.d.ts"],
};
