// The steps that take a value of the base.
import { type Callable, unexpected } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";

export function expectPair(operation: string, pair: unknown): [state: unknown, value: unknown] {
  if (!Array.isArray(pair) || pair.length !== 2) unexpected(operation, "[state, value]", pair);
  return pair as [unknown, unknown];
}

export function takePair(operation: string, run: Run, pair: unknown): unknown {
  const [state, value] = expectPair(operation, pair);
  run.state = state;
  return value;
}

/** Hands a base value to `take`, once it has settled. `base` may be smaller than the run's. */
function opening(run: Run, base: Monad, wrapped: unknown, take: Resume<Monad>): unknown {
  if (!base.async) return take(run, wrapped, base);
  run.wait(wrapped);
  return run.later(take, base);
}

export class From implements Step {
  constructor(
    private readonly base: Monad,
    private readonly f: Callable,
  ) {}

  start(run: Run): unknown {
    const { base, f } = this;
    return run.mustNotStart(this) ? undefined : opening(run, base, f(run.state), openPair);
  }

  over(_base: Monad, state: unknown): unknown {
    const { f } = this;
    return f(state);
  }

  print(show: Show): string {
    return show.call("from", this.f);
  }
}

const openPair: Resume<Monad> = (run, wrapped, base) => {
  const pair = base.open!(run, wrapped, "from");
  return run.failed ? undefined : takePair("from", run, pair);
};

export class Lift implements Step {
  constructor(
    private readonly base: Monad,
    private readonly wrapped: unknown,
  ) {}

  start(run: Run): unknown {
    return run.mustNotStart(this) ? undefined : opening(run, this.base, this.wrapped, openValue);
  }

  over(base: Monad, state: unknown): unknown {
    return base.flatMap!(this.wrapped, (value) => base.of([state, value]));
  }

  print(show: Show): string {
    return show.call("lift", this.wrapped);
  }
}

const openValue: Resume<Monad> = (run, wrapped, base) => base.open!(run, wrapped, "lift");
