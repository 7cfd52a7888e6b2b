// `within` lends an action to a library that takes a callback, as `db.transaction(callback)` does.
import { type Callable, refuse } from "../../checks.js";
import type { Run } from "../engine/run.js";
import type { Show, Step } from "../engine/step.js";
import { StateTError } from "../types/error.js";
import { type Branch, Fork } from "./branches.js";
import { ResultOf } from "./chain.js";
import { Settled } from "./exceptions.js";

export class Within implements Step {
  constructor(
    readonly open: Callable,
    readonly use: Callable,
    readonly toError: Callable | undefined,
  ) {}

  start(run: Run): unknown {
    return run.mustNotStart(this) ? undefined : new Loan(run, this).begin();
  }

  print(show: Show): string {
    return show.call("within", this.open, this.use);
  }
}

/** A library may wrap the callback's rejection a few times. */
const MAX_CAUSES = 8;

class Loan extends Fork {
  /** Settles the callback's promise, for each call, in the order of `branches`. */
  private readonly replies: { resolve: Callable; reject: Callable }[] = [];
  private readonly rejections = new Set<unknown>();
  /** The calls that ended in a clean-up's exception, which a library that retries would hide. */
  private readonly untidy: Branch[] = [];
  /** Whether the library's promise settled while a call was still running. */
  private wasAbandoned = false;
  /** How the library's promise settled. */
  private closing: { readonly rejected: boolean; readonly thrown?: unknown } | undefined;

  constructor(
    run: Run,
    private readonly within: Within,
  ) {
    super(run);
  }

  protected open(): void {
    const { open, use } = this.within;
    const callback = (resource: unknown): Promise<unknown> => {
      const reply = new Promise((resolve, reject) => {
        if (this.closing) refuse("within", "the callback was called after `open` had ended");
        this.replies.push({ resolve, reject });
        this.launch(new Settled(new ResultOf("within's use", use, resource)));
      });
      // `within` reports the ending itself, so a library that ignores it must not end the process.
      if (!this.closing) reply.catch(() => {});
      return reply;
    };
    void new Promise((resolve) => resolve(open(callback))).then(
      () => this.close({ rejected: false }),
      (thrown: unknown) => this.close({ rejected: true, thrown }),
    );
  }

  /** The resource is gone, so a `use` that the library did not wait for must not go on. */
  private close(closing: Loan["closing"]): void {
    this.closing = closing;
    if (this.running === 0) this.finish();
    else this.cancel("The library that `within` called has closed the resource.");
  }

  protected onEnd(branch: Branch): void {
    const { resolve, reject } = this.replies[this.branches.indexOf(branch)]!;
    if (this.closing) {
      this.wasAbandoned = true;
      this.discard(branch);
      // Nothing may be listening any longer, and a rejection would then be an unhandled one.
      resolve(undefined);
      if (this.running === 0) this.finish();
    } else if (branch.succeeded) {
      resolve(branch.value);
    } else {
      const rejection = rejectionFor(branch);
      this.rejections.add(rejection);
      reject(rejection);
      if (branch.threw && branch.run.isFromCleanUp(branch.value)) this.untidy.push(branch);
    }
  }

  protected conclude(): unknown {
    const { run, wasAbandoned } = this;
    const { rejected, thrown } = this.closing!;
    const last = this.branches.at(-1);
    for (const branch of this.untidy) {
      if (branch !== last || wasAbandoned) run.reportLost(branch.value);
    }
    this.throwForCleanUps("within", undefined);
    if (rejected && (!last || last.succeeded || wasAbandoned)) {
      const { toError } = this.within;
      if (toError && !run.scope?.cancellation?.explains(thrown)) return run.fail(toError(thrown));
      throw thrown;
    }
    // A library that was given the signal may give up in its own way.
    if ((!last || wasAbandoned) && run.isCutShort()) return undefined;
    if (!last) refuse("within", "`open` never called its callback");
    if (wasAbandoned) refuse("within", "`open` ended before its callback did; return its promise");
    // The roll-back itself has failed.
    if (rejected && !this.isOwnRejection(thrown)) run.reportLost(thrown);
    run.state = last.run.state;
    return last.passOn(run);
  }

  private isOwnRejection(thrown: unknown): boolean {
    for (let causes = 0; causes < MAX_CAUSES; causes++) {
      if (this.rejections.has(thrown)) return true;
      thrown = (thrown as Error | undefined)?.cause;
    }
    return false;
  }
}

function rejectionFor({ threw, value, run, cancellation }: Branch): unknown {
  if (threw) return value;
  return cancellation && run.error === cancellation
    ? cancellation.reason
    : new StateTError(run.error);
}
