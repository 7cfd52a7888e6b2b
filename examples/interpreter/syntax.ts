export type Operator = "+" | "-" | "*" | "<" | "=";

export type Term =
  | { kind: "number"; value: number }
  | { kind: "name"; name: string }
  | { kind: "operation"; operator: Operator; left: Term; right: Term }
  | { kind: "if"; test: Term; yes: Term; no: Term }
  | { kind: "fn"; parameter: string; body: Term }
  | { kind: "call"; callee: Term; argument: Term }
  | { kind: "set"; name: string; value: Term }
  | { kind: "do"; steps: Term[] }
  | { kind: "throw"; value: Term }
  | { kind: "try"; body: Term; name: string; handler: Term };

/** Reads a program such as `(set x 1) (+ x 2)`. Throws a SyntaxError if it is not one. */
export function read(text: string): Term {
  const tokens = (text.match(/[()]|[^\s()]+/g) ?? []).reverse();

  function take(pattern: RegExp, wanted: string): string {
    const token = tokens.pop();
    if (token !== undefined && pattern.test(token)) return token;
    throw new SyntaxError(`expected ${wanted}, found ${token ?? "the end"}`);
  }

  const name = (): string => take(/^[a-z]/i, "a name");

  function steps(end: string | undefined): Term {
    const all: Term[] = [];
    while (tokens.at(-1) !== end) all.push(term());
    return { kind: "do", steps: all };
  }

  function term(): Term {
    const token = take(/^([(a-z]|-?\d+$)/i, "a term");
    if (/^[a-z]/i.test(token)) return { kind: "name", name: token };
    if (token !== "(") return { kind: "number", value: Number(token) };
    const inner = form();
    take(/^\)$/, '")"');
    return inner;
  }

  function form(): Term {
    if (!/^([-+*<=]|if|fn|set|do|throw|try)$/.test(tokens.at(-1) ?? "")) {
      return { kind: "call", callee: term(), argument: term() };
    }
    const kind = tokens.pop();
    if (kind === "if") return { kind, test: term(), yes: term(), no: term() };
    if (kind === "fn") return { kind, parameter: name(), body: term() };
    if (kind === "set") return { kind, name: name(), value: term() };
    if (kind === "do") return steps(")");
    if (kind === "throw") return { kind, value: term() };
    if (kind === "try") return { kind, body: term(), name: name(), handler: term() };
    return { kind: "operation", operator: kind as Operator, left: term(), right: term() };
  }

  return steps(undefined);
}
