// The steps that contain no other: they call a function, and may wait for what it gives.
import type { Resume } from "../engine/driver.js";
import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import type { Body, Call, Show, Step } from "../engine/step.js";

/** The commonest call. A list of its arguments would be larger than the step. */
export class CallWithOne implements Call {
  declare readonly body: Body;
  declare readonly argument: unknown;

  constructor(body: Body, argument: unknown) {
    this.body = body;
    this.argument = argument;
  }

  start(run: Run): unknown {
    const { body } = this;
    return run.scope === undefined ? body(run, this.argument) : startChecked(run, this);
  }

  invoke(run: Run): unknown {
    const { body } = this;
    return body(run, this.argument);
  }

  bound(run: Run): () => unknown {
    return this.body.bind(undefined, run, this.argument);
  }

  print(show: Show): string {
    return show.call(this.body.name || "block", this.argument);
  }
}

export class CallWithAny implements Call {
  declare readonly body: Body;
  declare readonly self: unknown;
  declare readonly args: readonly unknown[];

  constructor(body: Body, self?: unknown, ...args: unknown[]) {
    this.body = body;
    this.self = self;
    this.args = args.length > 0 ? args : NO_ARGUMENTS;
  }

  start(run: Run): unknown {
    if (run.scope !== undefined) return startChecked(run, this);
    const { body, self, args } = this;
    // A spread costs more than most bodies do, and V8 does not inline through `call`.
    if (self !== undefined) return body.call(self, run, ...args);
    if (args.length === 0) return body(run);
    if (args.length === 2) return body(run, args[0], args[1]);
    return args.length === 3 ? body(run, args[0], args[1], args[2]) : body(run, ...args);
  }

  invoke(run: Run): unknown {
    return this.body.call(this.self, run, ...this.args);
  }

  bound(run: Run): () => unknown {
    return this.body.bind(this.self, run, ...this.args);
  }

  print(show: Show): string {
    return show.call(this.body.name || "block", ...this.args.slice(0, 9));
  }
}

const startChecked = (run: Run, call: Call): unknown =>
  run.mustNotStart(call) ? undefined : call.invoke(run);

const NO_ARGUMENTS: readonly unknown[] = [];

/** Waits for the promise that a call gives. */
export class Await implements Step {
  declare readonly call: Call;

  constructor(call: Call) {
    this.call = call;
  }

  start(run: Run): unknown {
    if (run.mustNotStart(this)) return undefined;
    // An async block nests on the call stack only until it first waits.
    if (!run.isDeep()) return callAndWait(run, undefined, this.call);
    run.wait(undefined);
    return run.later(callAndWait, this.call);
  }

  print(show: Show): string {
    return this.call.print(show);
  }
}

const callAndWait: Resume<Call> = (run, _value, call) => {
  if (run.isCutShort()) return undefined;
  run.depth++;
  const promise = call.invoke(run);
  run.depth--;
  return run.wait(promise);
};

/** A step that is made of others, and prints as the user wrote it. */
export class Named implements Step {
  constructor(
    private readonly inner: Step,
    readonly print: (show: Show) => string,
  ) {}

  start(run: Run): unknown {
    return run.enter(this.inner);
  }

  over(base: Monad, state: unknown): unknown {
    return this.inner.over!(base, state);
  }
}
