// How the chains of Mutators and Consumers run.
import { chainOf, type Origin } from "./callable.js";
import { type Part, traitsOf } from "./traits.js";

type Step<T> = (value: T) => unknown;

/** A chain's function and origin, ready for `create`. */
type Chain<T> = [run: (value: T) => void, origin: Origin];

/** A chain lists its parts without their type, which is that of the chain itself. */
const stepsOf = <T>(chain: Step<T>) => traitsOf(chain).parts as Step<T>[] | undefined;

/** Runs nested `andThen` chains in one loop, so that their length costs no stack. */
export function inOrder<T>(first: Step<T>, second: Step<T>): Chain<T> {
  const run = (value: T): void => {
    for (const pending = [second, first]; pending.length > 0;) {
      const step = pending.pop()!;
      const inner = traitsOf(step).sequence && stepsOf(step);
      if (inner) pending.push(inner[1]!, inner[0]!);
      else step(value);
    }
  };
  return [run, { ...chainOf(first, second), sequence: true }];
}

export function branch<T>(then: Step<T>, test: Step<T>, otherwise?: Step<T>): Chain<T> {
  const parts: Part[] = otherwise ? [then, test, otherwise] : [then, test];
  return [(value) => void (test(value) ? then : otherwise)?.(value), chainOf(...parts)];
}

/** The branch that `conditional` was made from, with an alternative. */
export function withAlternative<T>(conditional: Step<T>, otherwise: Step<T>): Chain<T> {
  // A spent value has let go of its parts, and stands in for them so as to throw.
  const [then = conditional, test = conditional] = stepsOf(conditional) ?? [];
  return branch(then, test, otherwise);
}
