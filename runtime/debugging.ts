// Where `state.macro/debug` plugs in. Every copy of the package in a program shares this one record.
import type { Wrap } from "./state-t/actions/execute.js";
import type { AnyAction, Step } from "./state-t/engine/step.js";

export interface Hooks {
  /** What to run, and how to wrap its result, in place of the given ones. */
  watch(action: AnyAction, wrap: Wrap): { action: AnyAction; wrap: Wrap };
  /** A step that remembers the line that is making it. */
  made(step: Step): Step;
  /** An action that remembers the `yield*` that is binding it. */
  yielded(action: AnyAction): AnyAction;
}

interface Debugging {
  /** Set only while debugging is on. */
  hooks: Hooks | undefined;
  /** Marks a `ref`, in a way that no comparison sees. Set when `ref` is loaded. */
  RefMark: { new (ref: object): object; isOn(value: object): boolean } | undefined;
}

function shared(): Debugging {
  const key = Symbol.for("state.macro/debug");
  const found = Reflect.get(globalThis, key) as Debugging | undefined;
  const value = found ?? { hooks: undefined, RefMark: undefined };
  Reflect.defineProperty(globalThis, key, { value, configurable: true });
  return value;
}

export const debugging = /*#__PURE__*/ shared();

/** For a step that can fail, or call a block, long after it was made. */
export function located(step: Step): Step {
  return debugging.hooks === undefined ? step : debugging.hooks.made(step);
}
