// The chaining methods that Mutator and Consumer share.
import { type Callable, type expectFunction, expectSync } from "../checks.js";
import { create, methods, type Part, traitsOf } from "./callable.js";

/** Runs nested `andThen` chains in one loop, so that their length costs no stack. */
function inOrder(parts: Part[]): Callable {
  return (value) => {
    for (const pending = [parts[1]!, parts[0]!]; pending.length > 0;) {
      const part = pending.pop()!;
      const { sequence, parts: inner } = traitsOf(part);
      if (sequence && inner) pending.push(inner[1]!, inner[0]!);
      else part(value);
    }
  };
}

export function effectMethods(kind: string, expectStep: typeof expectFunction): object {
  const plain: object = methods({
    andThen(this: Part, next: unknown) {
      const parts = [this, expectStep(`${kind}.andThen`, next)];
      return create(plain, inOrder(parts), parts, { stateless: true, sequence: true });
    },
    when(this: Part, test: unknown) {
      return branch(conditional, this, expectSync(`${kind}.when`, test));
    },
  });
  const conditional: object = methods(
    {
      orElse(this: Part, other: unknown) {
        const otherwise = expectStep(`${kind}.orElse`, other);
        // A spent value has let go of its parts, and stands in for them so as to throw.
        const [then, test] = traitsOf(this).parts ?? [this, this];
        return branch(plain, then!, test!, otherwise);
      },
    },
    plain,
  );
  return plain;
}

function branch(prototype: object, then: Part, test: Part, ...otherwise: Part[]): Part {
  const fn: Callable = (value) => void (test(value) ? then : otherwise[0])?.(value);
  return create(prototype, fn, [then, test, ...otherwise]);
}
