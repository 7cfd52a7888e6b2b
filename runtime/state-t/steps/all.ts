import { refuse } from "../../checks.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";
import { type Branch, Fork } from "./branches.js";
import type { AllPolicy } from "./option-checks.js";

export class All implements Step {
  constructor(
    readonly steps: readonly Step[],
    readonly policy: AllPolicy,
  ) {}

  start(run: Run): unknown {
    if (this.steps.length === 0) return run.mustNotStart(this) ? undefined : [];
    return new Gathering(run, this).begin();
  }

  print(show: Show): string {
    return show.call("all", this.steps);
  }
}

class Gathering extends Fork {
  /** The first branch to fail or throw. */
  private mishap: Branch | undefined;
  private isLaunching = false;

  constructor(
    run: Run,
    private readonly all: All,
  ) {
    super(run);
  }

  protected open(): void {
    // A branch that ends at once comes back here, and must not deepen the stack.
    if (this.isLaunching) return;
    const { steps, policy } = this.all;
    this.isLaunching = true;
    while (this.branches.length < steps.length && this.running < policy.concurrency) {
      this.launch(steps[this.branches.length]!);
    }
    this.isLaunching = false;
    if (this.running === 0) this.finish();
  }

  protected onEnd(branch: Branch): void {
    if (this.cancellation) this.discard(branch);
    else if (!branch.succeeded) {
      this.mishap = branch;
      this.cancel("Another action of `all` failed.");
    }
    this.open();
  }

  protected conclude(): unknown {
    const { run, branches, mishap } = this;
    const isComplete = branches.every((branch) => branch.succeeded);
    try {
      if (isComplete || mishap) this.joinStates(isComplete);
    } finally {
      this.throwForCleanUps("all", mishap);
    }
    if (isComplete) return branches.map((branch) => branch.value);
    return mishap ? mishap.passOn(run) : void run.isCutShort();
  }

  /** After a mishap, a branch that was cancelled counts as having left the state alone. */
  private joinStates(isComplete: boolean): void {
    const { run, mishap } = this;
    const { merge } = this.all.policy;
    const ends = this.branches.map((branch) =>
      isComplete || !branch.cancellation ? branch.run.state : run.state,
    );
    const changed = ends.filter((state) => !Object.is(state, run.state));
    if (changed.length === 0) return;
    if (changed.length === 1) run.state = changed[0];
    else if (merge) run.state = merge(run.state, ends);
    // The failure matters more than the missing option.
    else if (mishap) run.state = mishap.run.state;
    else {
      const cure = "pass { merge } to join them, or keep what they share in a Consumer or a ref";
      refuse("all", `${changed.length} actions changed the state; ${cure}`);
    }
  }
}
