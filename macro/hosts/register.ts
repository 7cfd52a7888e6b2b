/**
 * Runs TypeScript and the macro in Node, with source maps.
 *
 * @example
 * // node --import state.macro/register main.ts
 * @module
 */
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { hostModule } from "./here.cjs";
import { hookRequire } from "./node/require-hook.js";

process.setSourceMapsEnabled(true);
hookRequire();
register(pathToFileURL(hostModule("node/import-hooks")));
