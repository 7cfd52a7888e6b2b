// The operands of compiled combinators that no guard has vouched for. Each is checked as the
// combinator's method would check it, at the moment that the method would be called.
import { expectFunction } from "../../checks.js";
import type { Run } from "../engine/run.js";
import { type Body, stepOf } from "../engine/step.js";
import { CleanupFunction } from "../steps/exceptions.js";

const TAKE_HANDLERS = ["orElse", "orElseIf", "recover"];

/** A body that runs `value`, which is an action or, for some combinators, a function. */
export function operand(run: Run, combinator: string, value: unknown): Body {
  if (typeof value === "function" && TAKE_HANDLERS.includes(combinator)) {
    return () => run.bind(value(run.error), `${combinator}'s callback`);
  }
  const step =
    typeof value === "function" && combinator === "ensuring"
      ? new CleanupFunction(combinator, expectFunction(combinator, value))
      : stepOf(combinator, run.base, value);
  return () => run.driver()(run, step);
}

/** A body that, given the same arguments, runs `f(...args)`. Only a block's call is put off. */
export function operandCall(
  run: Run,
  combinator: string,
  f: unknown,
  self: unknown,
  ...args: unknown[]
): Body {
  return (
    run.blockBodyOf(f, self) ??
    operand(run, combinator, Reflect.apply(expectFunction("$(f())", f), self, args))
  );
}
