import { type Callable, expectFunction, refuse, rename, unexpected } from "../checks.js";
import { Action } from "./action.js";
import { type Body, expectUnwraps, isAction, type Monad } from "./node.js";
import type { Shortcut } from "./run.js";

/** Declares that binding what `owner` gives is the same as calling `body`. */
export function withShortcut(base: Monad, owner: Callable, body: Body): Callable {
  const shortcut: Shortcut = { owner, key: base.key, body };
  return Object.defineProperty(owner, "stateT", { value: shortcut });
}

export function defineBlock(family: unknown, body: Body, async: boolean, name?: string): Callable {
  const operation = name ? `stateT block ${name}` : "stateT block";
  const get = (family as { get?: unknown } | undefined)?.get;
  if (!isAction(get)) unexpected(operation, "defineStateT(family), as from StateT.id()", family);
  const { base } = get;
  expectUnwraps(operation, base);
  if (async !== !!base.async) {
    refuse(operation, `over ${base.name}, ${async ? "remove" : "add"} the function's \`async\``);
  }
  rename(expectFunction(operation, body), name);

  // Named by its key, as redefining `name` would slow every later read of its shortcut.
  const op = async ? "await" : "call";
  const { [body.name]: block } = {
    [body.name](this: unknown, ...args: unknown[]) {
      return new Action(base, op, this, body, args);
    },
  };
  return withShortcut(base, block!, body);
}
