import { hostModule, loadNow } from "../support/package-paths.cjs";

/** Babel takes a while to load, and most programs need it on only one of Node's two threads. */
export function compiler(): typeof import("./compile.js") {
  return loadNow(hostModule("node/compile"));
}
