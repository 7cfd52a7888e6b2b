import type { Resume } from "../state-t/engine/driver.js";
import type { Monad } from "../state-t/engine/monad.js";
import type { Run } from "../state-t/engine/run.js";
import type { Call, Show, Step } from "../state-t/engine/step.js";
import { runOver } from "../state-t/steps/general.js";
import type { TracedRun } from "./run.js";
import { pastSite, type Site, type Trail } from "./trail.js";

/** A step whose site is on the run's trail for as long as the step lasts. */
export class Located implements Step {
  constructor(
    private readonly inner: Step,
    private readonly site: Site,
  ) {}

  start(given: Run): unknown {
    const { inner, site } = this;
    // An action that was made while debugging was on may run after that.
    if (!("trail" in given)) return inner.start(given);
    const run = given as TracedRun;
    const outer = run.trail;
    const callee = site.kind === "made" ? (inner as { call?: Call }).call?.body.name : undefined;
    run.trail = { site, callee, outer };
    let value;
    try {
      value = pastSite(() => inner.start(run));
    } catch (thrown) {
      return leaveAndThrow(run, thrown, outer);
    }
    return run.paused
      ? run.later(leave, outer, undefined, leaveAndThrow)
      : leave(run, value, outer);
  }

  over(base: Monad, state: unknown): unknown {
    return runOver(base, this.inner, state);
  }

  print(show: Show): string {
    return this.inner.print(show);
  }
}

const leave: Resume<Trail | undefined> = (run, value, outer) => {
  (run as TracedRun).trail = outer;
  return value;
};

const leaveAndThrow: Resume<Trail | undefined> = (run, thrown, outer) => {
  (run as TracedRun).leaveByException(thrown, outer);
  throw thrown;
};
