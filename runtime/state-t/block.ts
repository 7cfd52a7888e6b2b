import { type Callable, expectFunction, refuse, rename, unexpected } from "../checks.js";
import { Action } from "./action.js";
import { type Body, expectUnwraps, isAction } from "./node.js";
import { withShortcut } from "./run.js";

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
  return withShortcut(block!, body, base);
}
