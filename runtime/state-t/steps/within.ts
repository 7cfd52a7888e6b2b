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
    const callback = (resource: unknown): Promise<unknown> =>
      new Promise((resolve, reject) => {
        if (this.closing) refuse("within", "the callback was called after `open` had ended");
        this.replies.push({ resolve, reject });
        this.launch(new Settled(new ResultOf("within's use", use, resource)));
      });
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
    }
  }

  protected conclude(): unknown {
    const { run } = this;
    const { rejected, thrown } = this.closing!;
    const last = this.branches.at(-1);
    const wasAbandoned = last?.cancellation !== undefined && !run.isCancelled();
    this.throwForCleanUps("within", undefined);
    if (rejected && (!last || last.succeeded || wasAbandoned)) {
      const { toError } = this.within;
      if (toError && !run.scope?.cancellation?.explains(thrown)) return run.fail(toError(thrown));
      throw thrown;
    }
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
