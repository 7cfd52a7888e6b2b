// Whether a Next.js can run one of the Wasm builds, and by what name it finds it.
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../support/package-paths.cjs";
import { wasmFile } from "../support/wasm-file.js";
import { type Next, NEWEST_TESTED } from "./installed.js";

/** Where Next's SWC is native code. Elsewhere it is Wasm itself, and skips plugins. */
const NATIVE = /^(darwin|linux|win32)-(x64|arm64)$/;

function runsPlugins({ release, isPrerelease, isJest }: Next): boolean {
  if (process.versions.webcontainer || !NATIVE.test(`${process.platform}-${process.arch}`)) {
    return false;
  }
  // Any release may change the plugin format. next/jest has no other route, so it tries more.
  const newest = isJest ? 1699 : NEWEST_TESTED;
  return !isPrerelease && release >= 1601 && release <= newest;
}

/** Whether the package's name leads from a folder to this copy. Turbopack reads no NODE_PATH. */
function isInstalledFor(folder: string): boolean {
  const candidate = join(folder, "node_modules/state.macro");
  if (existsSync(candidate)) return realpathSync(candidate) === realpathSync(packagePath("."));
  return dirname(folder) !== folder && isInstalledFor(dirname(folder));
}

/** What to write in `swcPlugins`, if anything will do. */
export function wasmPluginFor(next: Next): string | undefined {
  if (!runsPlugins(next)) return;
  const build = next.release < 1604 ? "swc-plugin/1.15" : "swc-plugin";
  // Next 16.1 looks for a name from its own folder, and later ones from the project's.
  if ([process.cwd(), next.folder].every(isInstalledFor)) return `state.macro/${build}`;
  // Turbopack takes no absolute path.
  return process.env.TURBOPACK ? undefined : wasmFile(build);
}
