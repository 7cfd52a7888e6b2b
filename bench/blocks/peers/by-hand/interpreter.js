// The twin of examples/interpreter/evaluate.ts: a mutable machine, whose `error` is set on failure.
import { guest } from "../../inputs.js";
import { read } from "../../out/syntax.js";
import { Fault, lookUp, operate, Thrown } from "../../out/values.js";

const fail = (machine, error) => void (machine.error = error);

function number(machine, term, scope) {
  const value = evaluate(machine, term, scope);
  if (machine.error || typeof value === "number") return value;
  return fail(machine, new Fault("expected a number, found a function"));
}

function evaluate(machine, term, scope) {
  switch (term.kind) {
    case "number":
      return term.value;
    case "name":
      return (
        lookUp(term.name, scope, machine.globals) ??
        fail(machine, new Fault(`${term.name} is not set`))
      );
    case "operation": {
      const left = number(machine, term.left, scope);
      if (machine.error) return;
      const right = number(machine, term.right, scope);
      return machine.error ? undefined : operate(term.operator, left, right);
    }
    case "if": {
      const test = number(machine, term.test, scope);
      return machine.error ? undefined : evaluate(machine, test ? term.yes : term.no, scope);
    }
    case "fn":
      return { parameter: term.parameter, body: term.body, scope };
    case "call": {
      const callee = evaluate(machine, term.callee, scope);
      if (machine.error) return;
      if (typeof callee === "number")
        return fail(machine, new Fault("expected a function, found a number"));
      const value = evaluate(machine, term.argument, scope);
      if (machine.error) return;
      return evaluate(machine, callee.body, { name: callee.parameter, value, outer: callee.scope });
    }
    case "set": {
      const value = evaluate(machine, term.value, scope);
      if (!machine.error) machine.globals = { ...machine.globals, [term.name]: value };
      return value;
    }
    case "do": {
      let last = 0;
      for (const step of term.steps) {
        last = evaluate(machine, step, scope);
        if (machine.error) return;
      }
      return last;
    }
    case "throw": {
      const value = evaluate(machine, term.value, scope);
      return machine.error ? undefined : fail(machine, new Thrown(value));
    }
    case "try": {
      const value = evaluate(machine, term.body, scope);
      const { error } = machine;
      if (!(error instanceof Thrown)) return value;
      machine.error = undefined;
      return evaluate(machine, term.handler, { name: term.name, value: error.value, outer: scope });
    }
  }
}

const program = read(guest);

export default function interpret() {
  const machine = { globals: {}, error: undefined };
  const value = evaluate(machine, program, null);
  return [machine.globals, value];
}
