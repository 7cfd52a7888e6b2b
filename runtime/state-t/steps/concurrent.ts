// The steps that run others at once. Each of those has a run of its own, so it cannot touch the
// state that goes on.
import { refuse } from "../../checks.js";
import { driveAsync, type Resume } from "../engine/driver.js";
import type { Run } from "../engine/run.js";
import { Scope } from "../engine/scope.js";
import type { Show, Step } from "../engine/step.js";
import type { AllPolicy } from "./option-checks.js";

/** How a branch ended. `value` is the exception if it threw. */
interface End {
  readonly branch: Run;
  readonly threw: boolean;
  readonly value: unknown;
}

/** Runs a step as a branch, and reports its end the moment that it comes. It never rejects. */
async function launch(run: Run, scope: Scope, step: Step, report: (end: End) => void) {
  const branch = run.branch(run.base, scope);
  if (++branch.depth > 1 && branch.isDeep()) {
    await undefined;
    branch.depth = 0;
  }
  try {
    await driveAsync(branch, step, (_run, value) => report({ branch, threw: false, value }));
  } catch (value) {
    report({ branch, threw: true, value });
  }
}

function endAs(run: Run, { branch, threw, value }: End): unknown {
  if (threw) throw value;
  return branch.failed ? run.fail(branch.error) : value;
}

export class Race implements Step {
  constructor(private readonly steps: readonly Step[]) {}

  start(run: Run): unknown {
    if (run.isCutShort()) return undefined;
    const scope = new Scope(run.scope);
    const first = new Promise<End>((resolve) => {
      const report = (end: End): void => {
        resolve(end);
        scope.stop();
        scope.close();
      };
      for (const step of this.steps) if (!scope.stopped) void launch(run, scope, step, report);
    });
    run.wait(first);
    return run.later(afterRace, undefined);
  }

  print(show: Show): string {
    return show.call("race", this.steps);
  }
}

const afterRace: Resume = (run, first) => {
  const end = first as End;
  run.state = end.branch.state;
  return endAs(run, end);
};

export class All implements Step {
  constructor(
    private readonly steps: readonly Step[],
    private readonly policy: AllPolicy,
  ) {}

  start(run: Run): unknown {
    if (run.isCutShort()) return undefined;
    const { steps, policy } = this;
    const scope = new Scope(run.scope);
    const tally: Tally = { values: steps.map(() => undefined), states: steps.map(() => run.state) };
    let started = 0;

    async function work(): Promise<void> {
      while (started < steps.length && !scope.stopped) {
        const index = started++;
        await launch(run, scope, steps[index]!, (end) => {
          if (scope.stopped) return;
          tally.values[index] = end.value;
          tally.states[index] = end.branch.state;
          if (!end.threw && !end.branch.failed) return;
          tally.mishap = end;
          scope.stop();
        });
      }
    }

    const workers = Array.from({ length: Math.min(policy.concurrency, steps.length) }, work);
    run.wait(Promise.all(workers).then(() => scope.close()));
    return run.later(afterAll, tally, policy.merge);
  }

  print(show: Show): string {
    return show.call("all", this.steps);
  }
}

/** A branch that was stopped, or never began, counts as having left the state alone. */
interface Tally {
  readonly values: unknown[];
  readonly states: unknown[];
  /** The first failure or exception. */
  mishap?: End;
}

const afterAll: Resume<Tally, AllPolicy["merge"]> = (run, _value, tally, merge) => {
  if (run.isCutShort()) return undefined;
  const { values, states, mishap } = tally;
  const changed = states.filter((state) => !Object.is(state, run.state));
  if (changed.length === 1) run.state = changed[0];
  else if (changed.length > 1) {
    if (merge) run.state = merge(run.state, states);
    // The failure matters more than the missing option.
    else if (mishap) run.state = mishap.branch.state;
    else refuse("all", `${changed.length} actions changed the state; pass { merge } to join them`);
  }
  return mishap ? endAs(run, mishap) : values;
};
