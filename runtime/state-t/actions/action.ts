// The methods of an action. They check their arguments and build a step; types/action.ts documents them.
import { type Callable, expectFunction, refuse } from "../../checks.js";
import { debugging, located } from "../../debugging.js";
import { err, ok, type Result } from "../../result.js";
import { expectAsync, expectFails, expectUnwraps, type Monad } from "../engine/monad.js";
import { type AnyAction, type Step, stepOf } from "../engine/step.js";
import { Named } from "../steps/call.js";
import { FlatMap, MapValue } from "../steps/chain.js";
import { CatchThrown, CleanupFunction, Ensuring, Uninterruptible } from "../steps/exceptions.js";
import {
  Attempt,
  type Handler,
  MapError,
  OrElse,
  OrElseIf,
  Outcome,
  Recover,
} from "../steps/failure.js";
import { expectMilliseconds, retryPolicy, waitOption } from "../steps/option-checks.js";
import { Timeout } from "../steps/race.js";
import { Retry } from "../steps/retry.js";
import type { Action, Tried } from "../types/action.js";
import type { Bindable, Branches, ErrorOf, ValueOf } from "../types/bindable.js";
import { StateTError } from "../types/error.js";
import type { Kind, Wrapped } from "../types/kinds.js";
import type { RetryOptions } from "../types/options.js";
import type { Yield } from "../types/yields.js";
import { execute, isRunOptions, type Select, type Wrap } from "./execute.js";
import { print } from "./print.js";

const both: Select = (state, value) => [state, value];
const valueAlone: Select = (_state, value) => value;
const stateAlone: Select = (state) => state;

export class StepAction<S, A, E, K extends Kind> implements Action<S, A, E, K>, AnyAction {
  declare readonly "~action": Action<S, A, E, K>["~action"];
  declare readonly base: Monad;
  declare readonly step: Step;

  constructor(base: Monad, step: Step) {
    this.base = base;
    this.step = step;
  }

  *[Symbol.iterator](): Iterator<Yield<S, E, K>, A, unknown> {
    // What it yields is typed only so that tsc can collect the errors.
    return (yield (debugging.hooks?.yielded(this) ?? this) as never) as A;
  }

  run(state: S, options?: unknown): Wrapped<K, [S, A], E> {
    return execute(this, state, both, this.base, options);
  }

  eval(state: S, options?: unknown): Wrapped<K, A, E> {
    return execute(this, state, valueAlone, this.base, options);
  }

  exec(state: S, options?: unknown): Wrapped<K, S, E> {
    return execute(this, state, stateAlone, this.base, options);
  }

  tryRun(state: S, context?: unknown, options?: unknown): Tried<K, [S, A], E> {
    return tried("tryRun", this, state, both, context, options);
  }

  tryEval(state: S, context?: unknown, options?: unknown): Tried<K, A, E> {
    return tried("tryEval", this, state, valueAlone, context, options);
  }

  tryExec(state: S, context?: unknown, options?: unknown): Tried<K, S, E> {
    return tried("tryExec", this, state, stateAlone, context, options);
  }

  toState(): (state: S) => [S, A] {
    if (this.base.identity !== "id") refuse("toState", `${this.base.title} is not id; use run`);
    return (state) => this.run(state) as [S, A];
  }

  map<B>(f: (value: A) => B): Action<S, B, E, K> {
    return new StepAction(this.base, new MapValue(this.step, expectFunction("map", f)));
  }

  flatMap<B, F, M>(
    f: (value: A) => Branches<S, B, F, K, M>,
  ): Action<S, B | ValueOf<M>, E | F | ErrorOf<M>, K> {
    return new StepAction(this.base, new FlatMap(this.step, expectFunction("flatMap", f)));
  }

  zipWith<B, C, F>(other: Bindable<S, B, F, K>, f: (a: A, b: B) => C): Action<S, C, E | F, K> {
    const second = stepOf("zipWith", this.base, other);
    const join = expectFunction("zipWith", f);
    return derived(this, "zipWith", [other, f], zipped(this, second, join));
  }

  andThen<B, F>(other: Bindable<S, B, F, K>): Action<S, B, E | F, K> {
    const { base, step } = this;
    const next = { base, step: stepOf("andThen", base, other) };
    return derived(this, "andThen", [other], new FlatMap(step, () => next));
  }

  ap<B, C, F>(other: Bindable<S, B, F, K>): Action<S, C, E | F, K> {
    const second = stepOf("ap", this.base, other);
    const apply: Callable = (f, argument) => expectFunction("ap", f)(argument);
    return derived(this, "ap", [other], zipped(this, second, apply));
  }

  flatten<B, F>(): Action<S, B, E | F, K> {
    const { base, step } = this;
    const checked: Callable = (inner) => ({ base, step: stepOf("flatten", base, inner) });
    return derived(this, "flatten", [], new FlatMap(step, checked));
  }

  mapError<F>(f: (error: E) => F): Action<S, A, F, K> {
    expectFails("mapError", this.base);
    return new StepAction(this.base, new MapError(this.step, expectFunction("mapError", f)));
  }

  orElse<B, F, M>(
    other: Bindable<S, B, F, K> | ((error: E) => Branches<S, B, F, K, M>),
  ): Action<S, A | B | ValueOf<M>, F | ErrorOf<M>, K> {
    return new StepAction(this.base, new OrElse(this.step, handlerOf("orElse", this.base, other)));
  }

  // A guard narrows the errors in each overload differently, so these types are the widest.
  orElseIf<B, F>(test: (error: E) => boolean, other: unknown): Action<S, B, F, K> {
    const handler = handlerOf("orElseIf", this.base, other);
    const step = new OrElseIf(this.step, [expectFunction("orElseIf's test", test), handler]);
    return new StepAction(this.base, step);
  }

  recover<B, F, M>(
    other: Bindable<S, B, F, K> | ((error: E) => Branches<S, B, F, K, M>),
  ): Action<S, A | B | ValueOf<M>, F | ErrorOf<M>, K> {
    return new StepAction(
      this.base,
      new Recover(this.step, handlerOf("recover", this.base, other)),
    );
  }

  attempt(): Action<S, Result<A, E>, never, K> {
    expectFails("attempt", this.base);
    return new StepAction(this.base, new Attempt(this.step));
  }

  outcome(): Action<S, Result<A, E>, never, K> {
    expectFails("outcome", this.base);
    return new StepAction(this.base, new Outcome(this.step));
  }

  catchThrown<B, F, M>(
    handler: (thrown: unknown) => Branches<S, B, F, K, M>,
  ): Action<S, A | B | ValueOf<M>, E | F | ErrorOf<M>, K> {
    expectUnwraps("catchThrown", this.base);
    const step = new CatchThrown(this.step, expectFunction("catchThrown", handler));
    return new StepAction(this.base, step);
  }

  ensuring<F>(cleanup: unknown): Action<S, A, F, K> {
    const { base, step } = this;
    expectUnwraps("ensuring", base);
    const last =
      typeof cleanup === "function"
        ? new CleanupFunction("ensuring", cleanup as Callable)
        : stepOf("ensuring", base, cleanup);
    return new StepAction(base, new Ensuring(step, last));
  }

  onExit<F>(cleanup: unknown): Action<S, A, F, K> {
    expectUnwraps("onExit", this.base);
    const f = expectFunction("onExit", cleanup);
    const step = new Ensuring(this.step, (exit) => new CleanupFunction("onExit", f, [exit]));
    return new StepAction(this.base, step);
  }

  uninterruptible(): Action<S, A, E, K> {
    expectUnwraps("uninterruptible", this.base);
    return new StepAction(this.base, new Uninterruptible(this.step));
  }

  timeout<F>(ms: number, error: () => F, options?: unknown): Action<S, A, E | F, K> {
    expectAsync("timeout", this.base);
    expectFails("timeout", this.base);
    expectMilliseconds("timeout", "ms", ms);
    const toError = expectFunction("timeout's error", error);
    const step = new Timeout(this.step, ms, toError, waitOption("timeout", options));
    return new StepAction(this.base, located(step));
  }

  retry(options: RetryOptions<E>): Action<S, A, E, K> {
    expectAsync("retry", this.base);
    expectFails("retry", this.base);
    return new StepAction(this.base, new Retry(this.step, retryPolicy(options)));
  }

  /** The first release takes this for the mark of an action, and can then say why it refuses it. */
  get op(): string {
    return "later";
  }

  toString(): string {
    return print(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return print(this);
  }
}

function handlerOf(operation: string, base: Monad, other: unknown): Handler {
  expectFails(operation, base);
  return typeof other === "function" ? (other as Callable) : stepOf(operation, base, other);
}

function zipped({ base, step }: AnyAction, second: Step, join: Callable): Step {
  return new FlatMap(step, (a) => ({ base, step: new MapValue(second, (b) => join(a, b)) }));
}

/** The result of a method that is made of other steps. */
function derived<S, A, E, K extends Kind>(
  { base, step: receiver }: AnyAction,
  name: string,
  args: unknown[],
  step: Step,
): Action<S, A, E, K> {
  return new StepAction(base, new Named(step, (show) => show.method(receiver, name, ...args)));
}

function tried<T>(
  name: string,
  action: AnyAction,
  state: unknown,
  select: Select,
  second: unknown,
  third: unknown,
) {
  expectFails(name, action.base);
  const hasNoContext = third === undefined && action.base.async && isRunOptions(second);
  const [context, options] = hasNoContext ? [undefined, second] : [second, third];
  const explained: Wrap = { of: ok, fail: (error) => err(new StateTError(error, context)) };
  return execute(action, state, select, explained, options) as T;
}
