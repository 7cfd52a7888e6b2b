// What the steps that run others at once have in common. Each of those others is a branch, with a
// run of its own, so that it cannot touch the state that goes on.
import { driveBranch, type Resume } from "../engine/driver.js";
import { Pacer } from "../engine/pacer.js";
import type { Run } from "../engine/run.js";
import { Cancellation, Scope, type Wait } from "../engine/scope.js";
import type { Step } from "../engine/step.js";

export class Branch extends Scope {
  readonly run: Run;
  isOver = false;
  threw = false;
  /** The value, or the exception if `threw`. */
  value: unknown;

  constructor(parent: Run, pacer: Pacer) {
    super(pacer);
    this.run = parent.branch(parent.base, this);
  }

  get succeeded(): boolean {
    return this.isOver && !this.threw && !this.run.failed;
  }

  /** Ends `run` as this branch ended, but for the state. */
  passOn(run: Run): unknown {
    if (this.isUnwinding && run.scope?.cancellation) run.scope.isUnwinding = true;
    if (this.run.cleanUpException) run.cleanUpException = this.run.cleanUpException;
    if (this.threw) throw this.value;
    return this.run.failed ? run.failAs(this.run) : this.value;
  }
}

/** One run of such a step. The run that began it waits until `finish` is called. */
export abstract class Fork implements Wait {
  protected readonly branches: Branch[] = [];
  protected running = 0;
  /** Set once the branches are cancelled, from outside or by the fork itself. */
  protected cancellation: Cancellation | undefined;
  /** What the clean-ups of cancelled branches threw, while the fork still waited for them. */
  private cleanUpExceptions: unknown[] | undefined;
  private readonly pacer: Pacer;
  private wake: (() => void) | undefined;

  constructor(protected readonly run: Run) {
    this.pacer = run.scope?.pacer ?? new Pacer();
  }

  /** Starts the first branches. */
  protected abstract open(): void;
  protected abstract onEnd(branch: Branch): void;
  /** Ends the run's step, once the fork has finished. */
  protected abstract conclude(): unknown;

  begin(): undefined {
    const { run } = this;
    const finished = new Promise<void>((wake) => (this.wake = wake));
    // Even then its branches start, so that their clean-ups run.
    this.cancellation = run.scope?.cancellation;
    if (run.scope) run.scope.wait = this;
    this.open();
    run.wait(finished);
    return run.later(Fork.resume, this);
  }

  private static readonly resume: Resume<Fork> = (_run, _value, fork) => fork.conclude();

  interrupt(cancellation: Cancellation): readonly Scope[] {
    this.cancellation ??= cancellation;
    return this.branches.filter((branch) => !branch.isOver);
  }

  protected cancel(why: string): void {
    if (this.cancellation) return;
    const cancellation = new Cancellation(why);
    Scope.cancel(this.interrupt(cancellation), cancellation);
  }

  protected launch(step: Step): void {
    const branch = new Branch(this.run, this.pacer);
    branch.cancellation = this.cancellation;
    this.branches.push(branch);
    this.running++;
    driveBranch(branch.run, step, (threw, value) => {
      // An aborted `fetch` throws the reason, which is the cancellation and no exception.
      const isEcho = threw && branch.cancellation?.explains(value) === true;
      if (isEcho) branch.run.isCutShort();
      branch.isOver = true;
      branch.threw = threw && !isEcho;
      branch.value = value;
      this.running--;
      this.onEnd(branch);
    });
  }

  protected get isFinished(): boolean {
    return this.wake === undefined;
  }

  protected finish(): void {
    const { scope } = this.run;
    if (scope?.wait === this) scope.wait = undefined;
    this.wake?.();
    this.wake = undefined;
  }

  /** Makes sure that the exception of a branch whose ending does not count is still seen. */
  protected discard(branch: Branch): void {
    const { threw, value, run, isUnwinding } = branch;
    if (!threw) return;
    if (this.isFinished || !(isUnwinding || run.isFromCleanUp(value))) run.reportLost(value);
    else (this.cleanUpExceptions ??= []).push(value);
  }

  /** A clean-up's exception replaces how the step ended. Several are thrown together. */
  protected throwForCleanUps(operation: string, first: Branch | undefined): void {
    if (!this.cleanUpExceptions) return;
    const all = [...(first?.threw ? [first.value] : []), ...this.cleanUpExceptions];
    const message = `${operation}: ${all.length} exceptions were thrown as its actions ended.`;
    const thrown = all.length > 1 ? new AggregateError(all, message) : all[0];
    this.run.cleanUpException = { thrown };
    throw thrown;
  }
}
