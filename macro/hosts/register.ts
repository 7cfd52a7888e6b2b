// Runs TypeScript and the macro in Node, with source maps:
// node --import state.macro/register main.ts
import Module, { register } from "node:module";
import { pathToFileURL } from "node:url";
import { hostModule } from "./support/package-paths.cjs";
import { inThread } from "./node/import-hooks.js";
import { hookRequire } from "./node/require-hook.js";

process.setSourceMapsEnabled(true);
hookRequire();

// `register` is deprecated from Node 25, and its successor is missing or unfinished before that.
if (parseInt(process.versions.node) >= 25) {
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks(inThread);
} else {
  register(pathToFileURL(hostModule("node/import-hooks")));
}
