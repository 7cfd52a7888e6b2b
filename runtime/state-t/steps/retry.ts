import type { Resume } from "../engine/driver.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";
import { expectMilliseconds, type RetryPolicy } from "./option-checks.js";
import { Sleep } from "./waiting.js";

export class Retry implements Step {
  constructor(
    readonly inner: Step,
    readonly policy: RetryPolicy,
    /** The number of this attempt, from 1. */
    readonly attempt = 1,
  ) {}

  start(run: Run): unknown {
    const start = run.state;
    const value = run.enter(this.inner);
    return run.paused ? run.later(retry, this, start) : retry(run, value, this, start);
  }

  print(show: Show): string {
    return show.method(this.inner, "retry", this.policy);
  }
}

const retry: Resume<Retry, unknown> = (run, value, { inner, policy, attempt }, start) => {
  const { times, delay, when } = policy;
  if (!run.canRecover() || attempt > times || (when && !when(run.error))) return value;
  const ms =
    typeof delay === "function" ? expectMilliseconds("retry", "delay", delay(attempt)) : delay;
  run.failed = false;
  run.state = start;
  const next = new Retry(inner, policy, attempt + 1);
  if (ms === 0) return run.enter(next);
  run.postpone(new Sleep(ms));
  return run.later(afterDelay, next);
};

const afterDelay: Resume<Step> = (run, _value, next) => (run.failed ? undefined : run.enter(next));
