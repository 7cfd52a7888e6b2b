// `race`, and `timeout`, which is a race against a timer.
import type { Callable } from "../../checks.js";
import type { Run } from "../engine/run.js";
import type { Cancellation, Scope } from "../engine/scope.js";
import type { Show, Step } from "../engine/step.js";
import { type Branch, Fork } from "./branches.js";
import { Timer } from "./waiting.js";

export class Race implements Step {
  constructor(
    readonly steps: readonly Step[],
    /** Whether to wait for the losers' clean-ups. */
    readonly waits: boolean,
  ) {}

  start(run: Run): unknown {
    return new Contest(run, this).begin();
  }

  print(show: Show): string {
    return show.call("race", this.steps);
  }
}

class Contest extends Fork {
  private winner: Branch | undefined;

  constructor(
    run: Run,
    private readonly race: Race,
  ) {
    super(run);
  }

  protected open(): void {
    for (const step of this.race.steps) this.launch(step);
  }

  protected onEnd(branch: Branch): void {
    // After a cancellation from outside, a branch can still win by succeeding.
    if (!this.winner && (!this.cancellation || branch.succeeded)) {
      this.winner = branch;
      this.cancel("Another action won the `race`.");
    } else {
      this.discard(branch);
    }
    const waits = this.race.waits || this.run.isCancelled();
    const isAllOver = this.running === 0 && this.branches.length === this.race.steps.length;
    if (isAllOver || (this.winner && !waits)) this.finish();
  }

  protected conclude(): unknown {
    const { run, winner } = this;
    if (winner) run.state = winner.run.state;
    this.throwForCleanUps("race", winner);
    return winner ? winner.passOn(run) : void run.isCutShort();
  }
}

export class Timeout implements Step {
  constructor(
    readonly inner: Step,
    readonly ms: number,
    readonly error: Callable,
    readonly waits: boolean,
  ) {}

  start(run: Run): unknown {
    return new Countdown(run, this).begin();
  }

  print(show: Show): string {
    return show.method(this.inner, "timeout", this.ms);
  }
}

class Countdown extends Fork {
  private timer: Timer | undefined;
  private hasExpired = false;

  constructor(
    run: Run,
    private readonly timeout: Timeout,
  ) {
    super(run);
  }

  protected open(): void {
    // First, so that the time counts from the start of the action.
    if (!this.cancellation) this.timer = new Timer(this.timeout.ms, () => this.expire());
    this.launch(this.timeout.inner);
  }

  private expire(): void {
    this.hasExpired = true;
    this.cancel("The action's `timeout` expired.");
    if (!this.timeout.waits) this.finish();
  }

  /** A cancellation from outside waits for the clean-ups, however long they take. */
  override interrupt(cancellation: Cancellation): readonly Scope[] {
    this.timer?.clear();
    return super.interrupt(cancellation);
  }

  protected onEnd(branch: Branch): void {
    this.timer?.clear();
    if (this.hasExpired) this.discard(branch);
    this.finish();
  }

  protected conclude(): unknown {
    const { run } = this;
    if (this.hasExpired) {
      const { error } = this.timeout;
      this.throwForCleanUps("timeout", undefined);
      return run.fail(error());
    }
    const branch = this.branches[0]!;
    run.state = branch.run.state;
    return branch.passOn(run);
  }
}
