import { defineStateT } from "state.macro";
import { type BlockOf, StateT } from "state.macro/runtime";
import type { Term } from "./syntax.ts";
import { Fault, type Globals, lookUp, operate, type Scope, Thrown, type Value } from "./values.ts";

const Guest = StateT.result<Globals>();
const { stateT, $ } = defineStateT(Guest, { deep: true });

/** A block that calls itself must state its type. */
type Evaluation<A> = BlockOf<typeof Guest, A, Thrown | Fault>;

const number = stateT(function* (term: Term, scope: Scope): Evaluation<number> {
  const value = yield* evaluate(term, scope);
  if (typeof value === "number") return value;
  return yield* Guest.fail(new Fault("expected a number, found a function"));
});

export const evaluate = stateT(function* (term: Term, scope: Scope): Evaluation<Value> {
  switch (term.kind) {
    case "number":
      return term.value;
    case "name":
      return (
        lookUp(term.name, scope, $.get()) ??
        (yield* Guest.fail(new Fault(`${term.name} is not set`)))
      );
    case "operation":
      return operate(
        term.operator,
        yield* number(term.left, scope),
        yield* number(term.right, scope),
      );
    case "if":
      return yield* evaluate((yield* number(term.test, scope)) ? term.yes : term.no, scope);
    case "fn":
      return { parameter: term.parameter, body: term.body, scope };
    case "call": {
      const callee = yield* evaluate(term.callee, scope);
      if (typeof callee === "number") {
        return yield* Guest.fail(new Fault("expected a function, found a number"));
      }
      const value = yield* evaluate(term.argument, scope);
      return yield* evaluate(callee.body, { name: callee.parameter, value, outer: callee.scope });
    }
    case "set":
      return ($.edit[term.name] = yield* evaluate(term.value, scope));
    case "do": {
      let last: Value = 0;
      for (const step of term.steps) last = yield* evaluate(step, scope);
      return last;
    }
    case "throw":
      return yield* Guest.fail(new Thrown(yield* evaluate(term.value, scope)));
    case "try":
      // Unlike orElse, recover keeps what the body had set.
      return yield* evaluate(term.body, scope).recover((error) =>
        error instanceof Thrown
          ? evaluate(term.handler, { name: term.name, value: error.value, outer: scope })
          : Guest.fail(error),
      );
  }
});
