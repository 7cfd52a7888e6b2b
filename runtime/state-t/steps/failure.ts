// The steps that handle a failure. None of them sees an exception or a cancellation.
import type { Callable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Run } from "../engine/run.js";
import { type Show, type Step, stepOf } from "../engine/step.js";

/** What to run after a failure: a step, or a function from the error to an action. */
export type Handler = Step | Callable;

function handle(run: Run, operation: string, handler: Handler): unknown {
  run.failed = false;
  const step =
    typeof handler === "function" ? stepOf(operation, run.base, handler(run.error)) : handler;
  return run.leave(run.nest(step).start(run));
}

export class OrElse implements Step {
  declare readonly inner: Step;
  declare readonly handler: Handler;

  constructor(inner: Step, handler: Handler) {
    this.inner = inner;
    this.handler = handler;
  }

  start(run: Run): unknown {
    const start = run.state;
    const value = run.leave(run.nest(this.inner).start(run));
    if (run.paused) return run.later(orElse, this.handler, start);
    return orElse(run, value, this.handler, start);
  }

  print(show: Show): string {
    return show.method(this.inner, "orElse", this.handler);
  }
}

const orElse: Resume<Handler, unknown> = (run, value, handler, start) => {
  if (!run.canRecover()) return value;
  run.state = start;
  return handle(run, "orElse's callback", handler);
};

type Case = readonly [test: Callable, handler: Handler];

export class OrElseIf implements Step {
  constructor(
    private readonly inner: Step,
    private readonly handled: Case,
  ) {}

  start(run: Run): unknown {
    const start = run.state;
    const value = run.leave(run.nest(this.inner).start(run));
    if (run.paused) return run.later(orElseIf, this.handled, start);
    return orElseIf(run, value, this.handled, start);
  }

  print(show: Show): string {
    return show.method(this.inner, "orElseIf", ...this.handled);
  }
}

const orElseIf: Resume<Case, unknown> = (run, value, [test, handler], start) => {
  if (!run.canRecover() || !test(run.error)) return value;
  run.state = start;
  return handle(run, "orElseIf's callback", handler);
};

export class Recover implements Step {
  constructor(
    private readonly inner: Step,
    private readonly handler: Handler,
  ) {}

  start(run: Run): unknown {
    const value = run.leave(run.nest(this.inner).start(run));
    return run.paused ? run.later(recover, this.handler) : recover(run, value, this.handler);
  }

  print(show: Show): string {
    return show.method(this.inner, "recover", this.handler);
  }
}

const recover: Resume<Handler> = (run, value, handler) =>
  run.canRecover() ? handle(run, "recover's callback", handler) : value;

export class Attempt implements Step {
  declare readonly inner: Step;

  constructor(inner: Step) {
    this.inner = inner;
  }

  start(run: Run): unknown {
    const start = run.state;
    const value = run.leave(run.nest(this.inner).start(run));
    return run.paused ? run.later(attempt, start) : attempt(run, value, start);
  }

  print(show: Show): string {
    return show.method(this.inner, "attempt");
  }
}

const attempt: Resume<unknown> = (run, value, start) => {
  if (run.canRecover()) run.state = start;
  return outcome(run, value);
};

export class Outcome implements Step {
  constructor(private readonly inner: Step) {}

  start(run: Run): unknown {
    const value = run.leave(run.nest(this.inner).start(run));
    return run.paused ? run.later(outcome, undefined) : outcome(run, value);
  }

  print(show: Show): string {
    return show.method(this.inner, "outcome");
  }
}

const outcome: Resume = (run, value) => {
  if (!run.canRecover()) return { ok: true, value };
  run.failed = false;
  return { ok: false, error: run.error };
};

export class MapError implements Step {
  declare readonly inner: Step;
  declare readonly f: Callable;

  constructor(inner: Step, f: Callable) {
    this.inner = inner;
    this.f = f;
  }

  start(run: Run): unknown {
    const value = run.leave(run.nest(this.inner).start(run));
    return run.paused ? run.later(mapError, this.f) : mapError(run, value, this.f);
  }

  print(show: Show): string {
    return show.method(this.inner, "mapError", this.f);
  }
}

const mapError: Resume<Callable> = (run, value, f) =>
  run.canRecover() ? run.fail(f(run.error)) : value;
