// The steps that go on from a value.
import type { Callable } from "../../checks.js";
import type { Resume } from "../engine/driver.js";
import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import { type Show, type Step, stepOf } from "../engine/step.js";
import { bindOver, runOver } from "./general.js";

export class MapValue implements Step {
  declare readonly inner: Step;
  declare readonly f: Callable;

  constructor(inner: Step, f: Callable) {
    this.inner = inner;
    this.f = f;
  }

  start(run: Run): unknown {
    const value = run.leave(run.nest(this.inner).start(run));
    return run.paused ? run.later(mapValue, this.f) : mapValue(run, value, this.f);
  }

  over(base: Monad, start: unknown): unknown {
    const { inner, f } = this;
    return bindOver(base, inner, start, (state, value) => base.of([state, f(value)]));
  }

  print(show: Show): string {
    return show.method(this.inner, "map", this.f);
  }
}

const mapValue: Resume<Callable> = (run, value, f) => (run.failed ? undefined : f(value));

export class FlatMap implements Step {
  declare readonly inner: Step;
  declare readonly f: Callable;

  constructor(inner: Step, f: Callable) {
    this.inner = inner;
    this.f = f;
  }

  start(run: Run): unknown {
    const value = run.leave(run.nest(this.inner).start(run));
    return run.paused ? run.later(goOn, this.f) : goOn(run, value, this.f);
  }

  over(base: Monad, start: unknown): unknown {
    const { inner, f } = this;
    return bindOver(base, inner, start, (state, value) =>
      runOver(base, next(base, f, value), state),
    );
  }

  print(show: Show): string {
    return show.method(this.inner, "flatMap", this.f);
  }
}

const next = (base: Monad, f: Callable, value: unknown): Step =>
  stepOf("flatMap's callback", base, f(value));

const goOn: Resume<Callable> = (run, value, f) =>
  run.failed ? undefined : run.leave(run.nest(next(run.base, f, value)).start(run));

export class Defer implements Step {
  constructor(private readonly make: Callable) {}

  start(run: Run): unknown {
    return run.mustNotStart(this) ? undefined : run.enter(this.made(run.base));
  }

  over(base: Monad, state: unknown): unknown {
    // Inside a bind, so that a lazy base such as Reader builds it on each run.
    return base.flatMap!(base.of(undefined), () => runOver(base, this.made(base), state));
  }

  print(show: Show): string {
    return show.call("defer", this.make);
  }

  private made(base: Monad): Step {
    const { make } = this;
    return stepOf("defer's callback", base, make());
  }
}

/** The action that a callback gives. Unlike `Defer`, it calls that even in a cancelled run. */
export class ResultOf implements Step {
  constructor(
    private readonly operation: string,
    private readonly f: Callable,
    private readonly argument: unknown,
  ) {}

  start(run: Run): unknown {
    const { operation, f, argument } = this;
    return run.enter(stepOf(operation, run.base, f(argument)));
  }

  print(show: Show): string {
    return show.call(this.f.name || "fn", this.argument);
  }
}
