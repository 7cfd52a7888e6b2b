/** The language. A number or a boolean is a literal, and a string is a variable. */
export type Term =
  | number
  | boolean
  | string
  | { kind: "fun"; parameter: string; body: Term }
  | { kind: "apply"; callee: Term; argument: Term }
  | { kind: "let"; name: string; value: Term; body: Term };

export const fun = (parameter: string, body: Term): Term => ({ kind: "fun", parameter, body });

export const apply = (first: Term, ...rest: Term[]): Term =>
  rest.reduce((callee, argument) => ({ kind: "apply", callee, argument }), first);

export function letIn(name: string, value: Term, body: Term): Term {
  return { kind: "let", name, value, body };
}

export function showTerm(term: Term): string {
  if (typeof term !== "object") return String(term);
  switch (term.kind) {
    case "fun":
      return `fun ${term.parameter} -> ${showTerm(term.body)}`;
    case "let":
      return `let ${term.name} = ${showTerm(term.value)} in ${showTerm(term.body)}`;
    case "apply": {
      const { callee, argument } = term;
      const isCall = typeof callee === "object" && callee.kind === "apply";
      return `${isCall ? showTerm(callee) : enclose(callee)} ${enclose(argument)}`;
    }
  }
}

const enclose = (term: Term) => (typeof term === "object" ? `(${showTerm(term)})` : String(term));
