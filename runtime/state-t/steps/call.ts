// The steps that hold no other: they call a function, and may wait for what it gives.
import type { Resume } from "../driver.js";
import type { Monad } from "../monad.js";
import type { Run } from "../run.js";
import type { Body, Show, Step } from "../step.js";

/** Calls a synchronous block, or one of a family's small makers. The body's name is the step's. */
export class Call implements Step {
  declare readonly body: Body;
  declare readonly self: unknown;
  declare readonly count: number;
  /** A lone argument is held bare, as its list would be larger than the step. */
  declare readonly held: unknown;

  constructor(body: Body, args: readonly unknown[], self?: unknown) {
    this.body = body;
    this.self = self;
    this.count = args.length;
    this.held = args.length > 1 ? args : args.length === 1 ? args[0] : undefined;
  }

  get args(): readonly unknown[] {
    return this.count > 1 ? (this.held as unknown[]) : this.count === 1 ? [this.held] : [];
  }

  start(run: Run): unknown {
    if (run.isCutShort()) return undefined;
    const { body, count } = this;
    // A spread costs more than most bodies do, and V8 does not inline through `call`.
    if (this.self !== undefined || count > 1) return body.call(this.self, run, ...this.args);
    return count === 0 ? body(run) : body(run, this.held);
  }

  /** The call as a function that needs no frame of its own. */
  bound(run: Run): () => unknown {
    return this.body.bind(this.self, run, ...this.args);
  }

  print(show: Show): string {
    return show.call(this.body.name || "block", ...this.args.slice(0, 9));
  }
}

/** Waits for the promise that a call gives. */
export class Await implements Step {
  declare readonly call: Call;

  constructor(call: Call) {
    this.call = call;
  }

  start(run: Run): unknown {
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
  run.depth++;
  const promise = call.start(run);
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
