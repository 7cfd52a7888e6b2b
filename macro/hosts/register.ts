// Runs TypeScript and the macro in Node, Bun and Deno:
// node --import state.macro/register main.ts
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { type Bun, hookBun } from "./node/bun.js";
import { inThread } from "./node/import-hooks.js";
import { hookRequire } from "./node/require-hook.js";
import { hostModule } from "./support/package-paths.cjs";

const { Bun: bun } = globalThis as { Bun?: Bun };
const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
// `register` is deprecated from Node 25, and its successor is unfinished before that.
const isRegisterBest = !process.versions.deno && parseInt(process.versions.node) < 25;

if (bun) {
  hookBun(bun);
} else if (isRegisterBest) {
  process.setSourceMapsEnabled(true);
  hookRequire({ seesImportsOfRequired: false });
  Module.register(pathToFileURL(hostModule("node/import-hooks")));
} else if (registerHooks) {
  process.setSourceMapsEnabled?.(true);
  hookRequire({ seesImportsOfRequired: true });
  registerHooks(inThread);
} else {
  throw new Error("state.macro/register needs module.registerHooks. Upgrade this runtime.");
}
