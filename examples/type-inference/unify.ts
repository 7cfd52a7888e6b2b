import { defineStateT } from "state.macro";
import { StateT } from "state.macro/runtime";
import { resolve, type Substitution, type Type, typePrinter, variablesOf } from "./types.ts";

// Unification sees the substitution and nothing else.
const Solver = StateT.result<Substitution, string>();
const { stateT, $ } = defineStateT(Solver);

const bind = stateT((variable: number, type: Type) => {
  if (variablesOf(type).includes(variable)) {
    const show = typePrinter();
    return $(Solver.fail(`the type would be infinite: ${show(variable)} = ${show(type)}`));
  }
  $.edit.set(variable, type);
});

/** Extends the substitution so that the two types are equal. */
export const unify = stateT((expected: Type, found: Type): void => {
  const [a, b] = [resolve($.get(), expected), resolve($.get(), found)];
  if (a === b) return;
  if (typeof a === "number") return $(bind(a, b));
  if (typeof b === "number") return $(bind(b, a));
  if (typeof a === "string" || typeof b === "string" || a.operator !== b.operator) {
    const show = typePrinter();
    return $(Solver.fail(`expected ${show(a)}, found ${show(b)}`));
  }
  $(unify(a.left, b.left));
  $(unify(a.right, b.right));
});
