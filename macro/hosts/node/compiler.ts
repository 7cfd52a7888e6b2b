// These take a while to load, and most programs need them on only one of Node's two threads.
import { hostModule, loadNow } from "../support/package-paths.cjs";

export function compiler(): typeof import("./compile.js") {
  return loadNow(hostModule("node/compile"));
}

export function expander(): typeof import("./expand-file.js") {
  return loadNow(hostModule("node/expand-file"));
}
