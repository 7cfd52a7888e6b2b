import { defineStateT } from "state.macro";
import { ok, type Result, StateT } from "state.macro/runtime";
import { showTerm, type Term } from "./terms.ts";
import { arrow, mapVariables, product, resolve, typePrinter, variablesOf } from "./types.ts";
import type { Substitution, Type } from "./types.ts";
import { unify } from "./unify.ts";

/** A type whose `generic` variables are chosen afresh at each use. */
interface Scheme {
  generic: number[];
  type: Type;
}

type Scope = ReadonlyMap<string, Scheme>;

const Infer = StateT.result<{ nextVariable: number; known: Substitution }, string>();
const { stateT, $ } = defineStateT(Infer);

// Each of these is written for one part of the state, and `zoom` runs it on that part.
const count = StateT.result<number, string>().from((n) => ok([n + 1, n]));
const fresh = Infer.zoom("nextVariable", count);

const unifyAt = (term: Term, expected: Type, found: Type) =>
  Infer.zoom("known", unify(expected, found)).mapError((why) => `in ${showTerm(term)}: ${why}`);

const instantiate = stateT(({ generic, type }: Scheme) => {
  const copies = new Map<number, Type>();
  for (const variable of generic) copies.set(variable, $(fresh));
  return mapVariables(type, (variable) => copies.get(variable) ?? variable);
});

/** Makes generic every variable that nothing in scope has a claim on. */
const generalise = stateT((scope: Scope, inferred: Type): Scheme => {
  const { known } = $.get();
  const claimed = [...scope.values()]
    .flatMap(({ generic, type }) => variablesOf(type).filter((v) => !generic.includes(v)))
    .flatMap((variable) => variablesOf(resolve(known, variable)));
  const type = resolve(known, inferred);
  return { generic: variablesOf(type).filter((v) => !claimed.includes(v)), type };
});

const infer = stateT((scope: Scope, term: Term): Type => {
  if (typeof term === "number") return "int";
  if (typeof term === "boolean") return "bool";
  if (typeof term === "string") {
    return $(instantiate(scope.get(term) ?? $(Infer.fail(`${term} is not defined`))));
  }
  switch (term.kind) {
    case "fun": {
      const type = $(fresh);
      const inner = new Map(scope).set(term.parameter, { generic: [], type });
      return arrow(type, $(infer(inner, term.body)));
    }
    case "apply": {
      const [parameter, result] = [$(fresh), $(fresh)];
      $(unifyAt(term, arrow(parameter, result), $(infer(scope, term.callee))));
      $(unifyAt(term, parameter, $(infer(scope, term.argument))));
      return result;
    }
    case "let": {
      const scheme = $(generalise(scope, $(infer(scope, term.value))));
      return $(infer(new Map(scope).set(term.name, scheme), term.body));
    }
  }
});

const principalType = stateT((term: Term) => {
  const [a, b] = [$(fresh), $(fresh)];
  const builtIns: Record<string, Type> = {
    add: arrow("int", arrow("int", "int")),
    isZero: arrow("int", "bool"),
    if: arrow("bool", arrow(a, arrow(a, a))),
    fix: arrow(arrow(a, a), a),
    pair: arrow(a, arrow(b, product(a, b))),
    first: arrow(product(a, b), a),
    second: arrow(product(a, b), b),
  };
  const scope = new Map<string, Scheme>();
  for (const [name, type] of Object.entries(builtIns)) scope.set(name, { generic: [a, b], type });
  const type = $(infer(scope, term));
  return resolve($.get().known, type);
});

/** The most general type of `term`, or why it has none. */
export function typeOf(term: Term): Result<string, string> {
  return principalType(term).map(typePrinter()).eval({ nextVariable: 0, known: new Map() });
}
