// These take a while to load, so they are loaded only when the cache has no answer.
import { hostModule, loadNow } from "../support/package-paths.cjs";

export function compiler(): typeof import("./typescript/index.js") {
  return loadNow(hostModule("node/typescript/index"));
}

export function expander(): typeof import("./expand-file.js") {
  return loadNow(hostModule("node/expand-file"));
}
