// Turns the body that a `stateT` block expands to into a function that gives an action.
import { type Callable, expectFunction, refuse, rename, unexpected } from "../../checks.js";
import { StepAction } from "../actions/action.js";
import { expectUnwraps, type Monad } from "../engine/monad.js";
import { withShortcut } from "../engine/shortcut.js";
import {
  type Body,
  type Call,
  isAction,
  isOfOtherVersion,
  OTHER_VERSION,
  type Step,
} from "../engine/step.js";
import { Await, CallWithAny, CallWithOne } from "../steps/call.js";

/** The base of a block's family, if it suits the block. */
export function baseFor(family: unknown, async: boolean, name: string | undefined): Monad {
  const operation = name ? `stateT block ${name}` : "stateT block";
  const get = (family as { get?: unknown } | undefined)?.get;
  if (!isAction(get)) {
    if (Object(get).run?._isMockFunction) {
      refuse(operation, "its family is a mock; define the family in a module that is not mocked");
    }
    if (isOfOtherVersion(get)) refuse(operation, `its family is ${OTHER_VERSION}`);
    unexpected(operation, "defineStateT(family), as from StateT.id()", family);
  }
  const { base } = get;
  expectUnwraps(operation, base);
  if (async !== base.async) {
    refuse(operation, `over ${base.title}, ${async ? "remove" : "add"} the function's \`async\``);
  }
  return base;
}

const itself = (call: Call): Step => call;
const awaited = (call: Call): Step => new Await(call);

export function defineBlock(
  base: Monad,
  body: Body,
  name: string | undefined,
  stepFor: (call: Call) => Step = base.async ? awaited : itself,
): Callable {
  rename(expectFunction("stateT block", body), name);
  // Of synchronous functions, only an arrow has no prototype.
  const method = base.async || "prototype" in body;
  // Named by its key, as redefining `name` would slow every later read of its shortcut.
  const { [body.name]: block } = {
    [body.name](this: unknown, ...args: unknown[]) {
      const self = method ? this : undefined;
      // Spread, as V8 then never makes the list.
      const call =
        self === undefined && args.length === 1
          ? new CallWithOne(body, args[0])
          : new CallWithAny(body, self, ...args);
      return new StepAction(base, stepFor(call));
    },
  };
  return withShortcut(block!, base, body, { method, compilable: "always" });
}
