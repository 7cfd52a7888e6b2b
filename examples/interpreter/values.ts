import type { Operator, Term } from "./syntax.ts";

export type Value = number | Closure;

export interface Closure {
  readonly parameter: string;
  readonly body: Term;
  readonly scope: Scope;
}

/** The parameters in sight, innermost first. */
export type Scope = { readonly name: string; readonly value: Value; readonly outer: Scope } | null;

export type Globals = Readonly<Partial<Record<string, Value>>>;

/** The guest's own exception, which its `try` catches. */
export class Thrown {
  constructor(readonly value: Value) {}
}

/** A fault in the guest program, which nothing in it can catch. */
export class Fault {
  constructor(readonly message: string) {}
}

export function lookUp(name: string, scope: Scope, globals: Globals): Value | undefined {
  for (; scope; scope = scope.outer) if (scope.name === name) return scope.value;
  return Object.hasOwn(globals, name) ? globals[name] : undefined;
}

export function operate(operator: Operator, a: number, b: number): number {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  return Number(operator === "<" ? a < b : a === b);
}
