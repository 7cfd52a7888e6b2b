// What the Vite plugin, the unplugin and the loader share.
import { expandSource } from "../../expander/index.js";
import { withoutBabelFrames } from "./short-stack.js";

/** A script's id. The extension may end a query, as for a `<script>` taken out of a page. */
const SCRIPT = /\.[cm]?[jt]sx?($|\?)/;

/** Lets a bundler skip most modules without calling the plugin. */
export const filter = { id: SCRIPT, code: "state.macro" };

export function expandModule(code: string, id: string): ReturnType<typeof expandSource> {
  // Older bundlers ignore the filter.
  if (!SCRIPT.test(id)) return;
  return withoutBabelFrames(() => expandSource(code, id.replace(/\?.*/, "")));
}
