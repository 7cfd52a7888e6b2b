// The methods of an action. Their public types and documentation are in types.ts.
import { type Callable, expectFunction, isThenable, refuse } from "../checks.js";
import { err, ok } from "../result.js";
import { StateTError } from "./error.js";
import { runGeneral } from "./general.js";
import { runAsync } from "./machine.js";
import { expectAction, expectFails, expectUnwraps, isAction } from "./node.js";
import type { Body, Ending, Monad, Node } from "./node.js";
import { attempt, Run, withShortcut } from "./run.js";

/** Chained `orElse` calls share one node, up to a length that keeps the copying cheap. */
const MAX_ALTERNATIVES = 16;

export const pureBody: Body = (_run, value) => value;

export const failBody: Body = (run, error) => {
  run.failed = true;
  run.error = error;
};

export const putBody: Body = (run, state) => {
  const previous = run.state;
  run.state = state;
  return previous;
};

export class Action {
  declare readonly base: Monad;
  declare readonly op: Node["op"];
  declare readonly target: unknown;
  declare readonly detail: unknown;
  declare readonly args: unknown[] | undefined;

  constructor(base: Monad, op: Node["op"], target: unknown, detail?: unknown, args?: unknown[]) {
    this.base = base;
    this.op = op;
    this.target = target;
    this.detail = detail;
    this.args = args;
  }

  run(state: unknown): unknown {
    return execute(this, state);
  }

  eval(state: unknown): unknown {
    return execute(this, state, 1);
  }

  exec(state: unknown): unknown {
    return execute(this, state, 0);
  }

  tryRun(state: unknown, context?: unknown): unknown {
    return execute(this, state, undefined, explained("tryRun", this.base, context));
  }

  tryEval(state: unknown, context?: unknown): unknown {
    return execute(this, state, 1, explained("tryEval", this.base, context));
  }

  tryExec(state: unknown, context?: unknown): unknown {
    return execute(this, state, 0, explained("tryExec", this.base, context));
  }

  toState(): Callable {
    if (this.base.key !== "id") refuse("toState", `${this.base.name} is not id; use run`);
    return (state) => this.run(state);
  }

  map(f: Callable): Action {
    return new Action(this.base, "map", this, expectFunction("map", f));
  }

  flatMap(f: Callable): Action {
    return new Action(this.base, "flatMap", this, expectFunction("flatMap", f));
  }

  zipWith(other: Action, f: Callable): Action {
    expectAction("zipWith", this.base, other);
    expectFunction("zipWith", f);
    return this.flatMap((a) => other.map((b) => f(a, b)));
  }

  ap(other: Action): Action {
    expectAction("ap", this.base, other);
    return this.zipWith(other, (f, argument) => expectFunction("ap", f)(argument));
  }

  flatten(): Action {
    return this.flatMap((inner) => expectAction("flatten", this.base, inner));
  }

  mapError(f: Callable): Action {
    expectFails("mapError", this.base);
    expectFunction("mapError", f);
    return settle(this, (ending, payload) =>
      endWith(this.base, ending, ending === "fail" ? f(payload) : payload),
    );
  }

  orElse(other: unknown): Action {
    expectFails("orElse", this.base);
    if (typeof other !== "function") expectAction("orElse", this.base, other);
    return this.op === "orElse" && (this.detail as unknown[]).length < MAX_ALTERNATIVES
      ? new Action(this.base, "orElse", this.target, [...(this.detail as unknown[]), other])
      : new Action(this.base, "orElse", this, [other]);
  }

  attempt(): Action {
    expectFails("attempt", this.base);
    return new Action(this.base, "attempt", this);
  }

  catchThrown(handler: Callable): Action {
    const { base } = this;
    expectUnwraps("catchThrown", base);
    expectFunction("catchThrown", handler);
    return settle(this, (ending, payload, start) =>
      ending === "throw"
        ? call(base, putBody, start).flatMap(() =>
            expectAction("catchThrown's callback", base, handler(payload)),
          )
        : endWith(base, ending, payload),
    );
  }

  ensuring(cleanup: Action | Callable): Action {
    const { base } = this;
    expectUnwraps("ensuring", base);
    if (typeof cleanup !== "function") expectAction("ensuring", base, cleanup);
    const action = typeof cleanup === "function" ? cleanupAction(base, cleanup) : cleanup;
    return settle(this, (ending, payload) => action.flatMap(() => endWith(base, ending, payload)));
  }
}

// `$(item.attempt())` is how a block loops until a failure, so it too allocates no action.
withShortcut(Action.prototype.attempt, function (run) {
  const { base } = run;
  return (this as Action | undefined)?.base === base && base.fail && !base.async
    ? attempt(run, this as Node)
    : run.bind((this as Action).attempt());
});

/** An action that calls `body` with one argument. */
export function call(base: Monad, body: Body, argument?: unknown): Action {
  return new Action(base, "call", undefined, body, [argument]);
}

/** An action that calls `body` and waits for what it gives. */
export function wait(base: Monad, body: Body): Action {
  return new Action(base, "await", undefined, body, []);
}

function settle(
  action: Action,
  next: (ending: Ending, payload: unknown, start: unknown) => Action,
) {
  return new Action(action.base, "settle", action, next);
}

function endWith(base: Monad, ending: Ending, payload: unknown): Action {
  return call(base, (run) => {
    if (ending === "throw") throw payload;
    return ending === "fail" ? failBody(run, payload) : payload;
  });
}

function cleanupAction(base: Monad, cleanup: Callable): Action {
  return (base.async ? wait : call)(base, () => cleanup()).flatMap((result) =>
    // A promise here is one that a synchronous base cannot wait for, so it is refused.
    isAction(result) || isThenable(result)
      ? expectAction("ensuring's callback", base, result)
      : call(base, pureBody),
  );
}

type Wrap = Pick<Monad, "of" | "fail">;

function explained(operation: string, base: Monad, context: unknown): Wrap {
  expectFails(operation, base);
  return { of: ok, fail: (error) => err(new StateTError(error, context)) };
}

/** `part` is the index in `[state, value]` to give; with none, it gives the pair. */
function execute(action: Action, state: unknown, part?: 0 | 1, wrap: Wrap = action.base): unknown {
  const { base } = action;
  const succeed: Callable = (...pair) => wrap.of(part === undefined ? pair : pair[part]);
  if (!base.open) return runGeneral(action as Node, state, succeed);
  const run = new Run(base, state);
  const finish: Callable = (value) =>
    run.failed ? wrap.fail!(run.error) : succeed(run.state, value);
  return base.async ? runAsync(run, action as Node, finish) : finish(run.bind(action));
}
