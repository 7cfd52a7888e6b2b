import { defineStateT } from "state.macro";
import { type ActionOf, type Result, StateT } from "state.macro/runtime";
import { showTerm, type Term } from "./terms.ts";
import { arrow, mapVariables, product, resolve, typePrinter, variablesOf } from "./types.ts";
import type { Substitution, Type } from "./types.ts";
import { unify } from "./unify.ts";

/** A type whose `generic` variables are chosen afresh at each use. */
interface Scheme {
  generic: number[];
  type: Type;
}

interface Context {
  readonly scope: ReadonlyMap<string, Scheme>;
  readonly nextVariable: number;
  readonly known: Substitution;
  readonly errors: readonly string[];
}

const Infer = StateT.result<Context, string>();
const { stateT, $ } = defineStateT(Infer);

const fresh = stateT(() => $.edit.nextVariable++);

/** Notes an error and carries on, so that one run finds them all. */
const report = stateT((error: string) => {
  $.edit.errors.push(error);
});

/** `zoom` runs `unify` on its own part of the state, and `orElse` rolls back a partial match. */
const unifyAt = (term: Term, expected: Type, found: Type) =>
  Infer.zoom("known", unify(expected, found)).orElse((why) =>
    report(`in ${showTerm(term)}: ${why}`),
  );

/** The name is in scope for `body` only. What `body` learns or reports stays. */
const withName = (name: string, scheme: Scheme, body: ActionOf<typeof Infer, Type>) =>
  Infer.local("scope", (scope) => new Map(scope).set(name, scheme), body);

const instantiate = stateT(({ generic, type }: Scheme) => {
  const copies = new Map(generic.map((variable) => [variable, $(fresh())]));
  return mapVariables(type, (variable) => copies.get(variable) ?? variable);
});

/** Makes generic every variable that nothing in scope has a claim on. */
const generalise = stateT((inferred: Type): Scheme => {
  const { scope, known } = $.get();
  const claimed = [...scope.values()]
    .flatMap(({ generic, type }) => variablesOf(type).filter((v) => !generic.includes(v)))
    .flatMap((variable) => variablesOf(resolve(known, variable)));
  const type = resolve(known, inferred);
  return { generic: variablesOf(type).filter((v) => !claimed.includes(v)), type };
});

const infer = stateT((term: Term): Type => {
  if (typeof term === "number") return "int";
  if (typeof term === "boolean") return "bool";
  if (typeof term === "string") {
    const scheme = $.get().scope.get(term);
    if (scheme) return $(instantiate(scheme));
    // A new variable fits anywhere, so this error causes no others.
    return $(report(`${term} is not defined`).andThen(fresh()));
  }
  switch (term.kind) {
    case "fun": {
      const type = $(fresh());
      return arrow(type, $(withName(term.parameter, { generic: [], type }, infer(term.body))));
    }
    case "apply": {
      const [parameter, result] = [$(fresh()), $(fresh())];
      $(unifyAt(term, arrow(parameter, result), $(infer(term.callee))));
      $(unifyAt(term, parameter, $(infer(term.argument))));
      return result;
    }
    case "let":
      return $(withName(term.name, $(generalise($(infer(term.value)))), infer(term.body)));
  }
});

const principalType = stateT((term: Term) => {
  const [a, b] = [$(fresh()), $(fresh())];
  const builtIns: Record<string, Type> = {
    add: arrow("int", arrow("int", "int")),
    isZero: arrow("int", "bool"),
    if: arrow("bool", arrow(a, arrow(a, a))),
    fix: arrow(arrow(a, a), a),
    pair: arrow(a, arrow(b, product(a, b))),
    first: arrow(product(a, b), a),
    second: arrow(product(a, b), b),
  };
  for (const [name, type] of Object.entries(builtIns)) {
    $.edit.scope.set(name, { generic: [a, b], type });
  }
  const type = $(infer(term));
  const { known, errors } = $.get();
  return errors.length > 0 ? $(Infer.fail(errors.join("\n"))) : resolve(known, type);
});

/** The most general type of `term`, or every reason why it has none, one on each line. */
export function typeOf(term: Term): Result<string, string> {
  const start = { scope: new Map(), nextVariable: 0, known: new Map(), errors: [] };
  return principalType(term).map(typePrinter()).eval(start);
}
