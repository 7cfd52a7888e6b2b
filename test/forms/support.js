import { transformSync } from "@babel/core";
import { withDepthLimit } from "../support/depth-limit.cjs";
import { runCommonJs } from "../support/run.cjs";

const sync = { base: "result", options: "{}", head: "function" };
const async = { base: "asyncResult", options: "{}", head: "async function" };
const deep = { options: "{ deep: true }" };

const withMarker = (kit) => ({ ...kit, bind: (action) => `$(${action})` });
const withYield = (kit) => ({
  ...kit,
  name: `${kit.name} yield*`,
  head: `${kit.head}*`,
  bind: (action) => `(yield* ${action})`,
});

/** The kinds of block. With a depth limit of 0, a deep block's twin is what runs. */
export const KITS = [
  withMarker({ name: "sync", ...sync }),
  withMarker({ name: "async", ...async }),
  withMarker({ name: "deep", ...sync, ...deep, limit: 0 }),
  withYield({ name: "deep", ...sync, ...deep }),
  withYield({ name: "deep async", ...async, ...deep, limit: 1 }),
];

/** Expands and runs a module that has the family `F` and its kit. Adds `run(action, state)`. */
export function load({ base, options, limit = 400 }, source) {
  const { code } = transformSync(
    `import { defineStateT } from "state.macro";
    import { StateT } from "state.macro/runtime";
    export const F = StateT.${base}();
    const { stateT, $ } = defineStateT(F, ${options});
    ${source}`,
    {
      configFile: false,
      plugins: ["state.macro/babel", "@babel/plugin-transform-modules-commonjs"],
    },
  );
  const run = (action, state) => withDepthLimit(limit, () => action.run(state));
  return { ...runCommonJs(code), run };
}

/** Freezes all that `value` holds. A frozen Map or Set could still be changed, so they lose their methods. */
export function deepFreeze(value) {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  const isCollection = value instanceof Map || value instanceof Set;
  for (const name of isCollection ? ["set", "add", "delete", "clear"] : []) {
    Object.defineProperty(value, name, { value: undefined });
  }
  for (const part of isCollection ? value.values() : Object.values(value)) deepFreeze(part);
  return Object.freeze(value);
}
