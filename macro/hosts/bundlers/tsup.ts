// For decorator metadata tsup loads each file with a plugin of its own, named "swc". It stands ahead
// of the user's, and esbuild lets only one plugin load a file. So the build is done once more, with
// the macro applied to what that plugin gives.
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { type Build, esbuildPlugin, load, type Plugin } from "./esbuild.js";
import { MACRO } from "./missed-files.js";

/** tsup's plugin that edits the options. They must not be edited twice. */
const OPTIONS_PLUGIN = "modify-options";

export function isBehindTsupSwc({ initialOptions }: Build): boolean {
  const names = initialOptions.plugins?.map(({ name }) => name) ?? [];
  return names.includes(OPTIONS_PLUGIN) && names.includes("swc");
}

function thenExpand({ name, setup }: Plugin): Plugin {
  const expanding = (build: Build): Build => ({
    ...build,
    onLoad: (options, callback) =>
      build.onLoad(options, async (args) => {
        const loaded = await callback(args);
        if (typeof loaded?.contents !== "string") return loaded;
        const { contents } = load(loaded.contents, args.path, loaded.loader ?? "js");
        // The source has the user's own lines.
        const source = await readFile(args.path, "utf8");
        const { errors, warnings } = load(source, args.path, extname(args.path).slice(1));
        return { ...loaded, contents, errors, warnings };
      }),
  });
  return { name, setup: (build) => setup(expanding(build)) };
}

export function buildAgain(build: Build): void {
  const plugins = build.initialOptions.plugins!.flatMap((plugin) => {
    if (plugin.name === MACRO) return esbuildPlugin();
    if (plugin.name === "swc") return thenExpand(plugin);
    return plugin.name === OPTIONS_PLUGIN ? [] : plugin;
  });
  build.onEnd(async (result) => {
    Object.assign(result, await build.esbuild.build({ ...build.initialOptions, plugins }));
  });
}
