// `state.macro/debug`: says where a failure came from, and catches changes made to a state in place.
import { describe, refuse, unexpected } from "../checks.js";
import { debugging } from "../debugging.js";
import { Debugger } from "./debugger.js";

/** The options of `enableDebugging`: `enableDebugging({ freeze: true })`. */
export interface DebugOptions {
  /** Deep-freezes the plain objects and arrays of every state, so that a change in place throws. */
  readonly freeze?: boolean | undefined;
}

/** It may be the other copy's. */
const current = (): Debugger | undefined => debugging.hooks as Debugger | undefined;

/**
 * Turns debugging on for the whole program, and gives a function that turns it off. It slows every
 * bind, so keep it for development and tests.
 * @example
 * const disable = enableDebugging({ freeze: true });
 * afterAll(disable);
 */
export function enableDebugging(options: DebugOptions = {}): () => void {
  if (typeof options !== "object" || !options) {
    unexpected("enableDebugging", "options such as { freeze: true }", options);
  }
  const { freeze = false, ...others } = options;
  const [other] = Object.keys(others);
  if (other) refuse("enableDebugging", `there is no option ${other}; the only one is freeze`);
  if (typeof freeze !== "boolean") {
    refuse("enableDebugging", `freeze must be true or false, but is ${describe(freeze)}`);
  }
  return (current() ?? new Debugger()).enable(freeze);
}

/**
 * Says where a failed run's failure came from. The Error's stack starts at the `fail`, and then names
 * each block that led there. For any other value, or while debugging is off, it gives `undefined`.
 * @example
 * const result = checkout(cart).run(shop);
 * if (!result.ok) console.error(originOf(result));
 */
export function originOf(result: unknown): Error | undefined {
  return current()?.originOf(result);
}
