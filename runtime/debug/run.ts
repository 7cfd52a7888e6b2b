// A run that keeps a trail of its callers. It takes the same steps as a plain run, in the same
// microtasks, so that even a race ends the same way.
import type { Monad } from "../state-t/engine/monad.js";
import { type Ending, Run } from "../state-t/engine/run.js";
import type { Scope } from "../state-t/engine/scope.js";
import type { Body, Step } from "../state-t/engine/step.js";
import { freezeDeeply } from "./freeze.js";
import { explainException } from "./stacks.js";
import { pastSite, siteHere, type Trail } from "./trail.js";

/** What a run shares with its branches. */
export interface Settings {
  readonly freezes: boolean;
  readonly startedAt: number;
}

type TracedEnding = Ending & { readonly origin?: Trail | undefined };

export class TracedRun extends Run {
  declare settings: Settings;
  declare trail: Trail | undefined;
  /** The trail as it was when the latest failure began. */
  declare origin: Trail | undefined;
  /** Finds bodies as this run would if it were not traced. */
  declare untraced: Run;

  override direct(f: unknown, self?: unknown, operation?: string): Body {
    return fromSite(this.untraced.direct(f, self, operation));
  }

  override bodyOf(f: unknown, self?: unknown): Body | undefined {
    const body = this.untraced.bodyOf(f, self);
    return body && fromSite(body);
  }

  override blockBodyOf(f: unknown, self?: unknown): Body | undefined {
    const body = this.untraced.blockBodyOf(f, self);
    return body && fromSite(body);
  }

  override holds(value: unknown): boolean {
    return this.untraced.holds(value);
  }

  override driver(): (run: Run, step: Step) => unknown {
    return fromSite(super.driver() as Body);
  }

  /** V8 adds the awaiting function to a stack only if a promise has no other listener. */
  override wait(promise: unknown): undefined {
    if (isPromise(promise)) promise.catch(() => {});
    return super.wait(promise);
  }

  override fail(error: unknown): undefined {
    // `mapError` changes the error of a run that has already failed.
    if (!this.failed) this.origin = this.trail;
    return super.fail(error);
  }

  override failAs(branch: Run): undefined {
    super.failAs(branch);
    this.origin = (branch as TracedRun).origin;
  }

  override setAside(): TracedEnding {
    return { ...super.setAside(), origin: this.origin };
  }

  protected override failAgain(ending: TracedEnding): void {
    super.failAgain(ending);
    this.origin = ending.origin;
  }

  protected override blank(base: Monad, scope: Scope | undefined): Run {
    return traced(super.blank(base, scope), this.settings, this.trail);
  }

  leaveByException(thrown: unknown, outer: Trail | undefined): void {
    // The reason for a cancellation belongs to whoever cancelled.
    if (!this.scope?.cancellation?.explains(thrown)) {
      explainException(thrown, this.trail, this.settings.startedAt);
    }
    this.trail = outer;
  }
}

/** Turns a run that has not started into a traced one. */
export function traced(plain: Run, settings: Settings, trail: Trail | undefined): TracedRun {
  const untraced = new Run(plain.base, undefined, plain.scope);
  // Without a bare base, no call site uses a body that it has cached.
  const fields = { settings, trail, origin: undefined, untraced, bareBase: undefined };
  const run = Object.assign(Object.setPrototypeOf(plain, TracedRun.prototype) as TracedRun, fields);
  if (!settings.freezes) return run;
  let state = freezeDeeply(plain.state);
  return Object.defineProperty(run, "state", {
    get: () => state,
    set: (next: unknown) => void (state = freezeDeeply(next)),
  });
}

/** A body that puts its caller on the trail until it has ended. */
function fromSite(body: Body): Body {
  return (given, ...args) => {
    const run = given as TracedRun;
    const outer = run.trail;
    run.trail = { site: siteHere("bind"), outer };
    let value;
    try {
      value = pastSite(body.bind(undefined, run, ...args));
    } catch (thrown) {
      run.leaveByException(thrown, outer);
      throw thrown;
    }
    if (run.base.async && isPromise(value)) {
      // These run just before the caller's `await` goes on, and add no microtask to it.
      value.then(
        () => (run.trail = outer),
        (thrown) => run.leaveByException(thrown, outer),
      );
    } else {
      run.trail = outer;
    }
    return value;
  };
}

/** Not any thenable, since a call of `then` can start its work a second time. */
const isPromise = (value: unknown): value is Promise<unknown> =>
  value instanceof Promise && value.then === Promise.prototype.then;
