// Runs a step over a base that has only `of` and `flatMap`, such as List, Writer or Reader. Such a
// base may go on from one place many times, so there the base itself does the binding.
import type { Monad } from "../engine/monad.js";
import { Run } from "../engine/run.js";
import type { Step } from "../engine/step.js";
import { expectPair } from "./from.js";

/** The base value that holds the `[state, value]` of a step. */
export function runOver(base: Monad, step: Step, state: unknown): unknown {
  if (step.over) return step.over(base, state);
  const run = new Run(base, state);
  const value = step.start(run);
  return base.of([run.state, value]);
}

/** Runs a step, then gives the base value that `next` does. */
export function bindOver(
  base: Monad,
  step: Step,
  state: unknown,
  next: (state: unknown, value: unknown) => unknown,
): unknown {
  return base.flatMap!(runOver(base, step, state), (pair) => next(...expectPair("from", pair)));
}
