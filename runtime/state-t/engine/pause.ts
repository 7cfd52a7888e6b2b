import type { Resume } from "./driver.js";
import type { Step } from "./step.js";

export interface Frame {
  resume: Resume<unknown, unknown>;
  /** Is given an exception in place of the value. Without it, an exception skips the frame. */
  rescue: Resume<unknown, unknown> | undefined;
  a: unknown;
  b: unknown;
  outer: Frame | undefined;
}

/** What the steps of a run hand to the driver as they leave the call stack. */
export class Pause {
  postponed: Step | undefined;
  awaited: unknown;
  /** The ends of the list of frames that the unwinding has left so far. */
  innermost: Frame | undefined;
  outermost: Frame | undefined;
  /** Whether the deep block that is being called may pause, as a step does. */
  isAllowed = false;
  /** A value that `Settled` has waited for, and the promise that stands for it. */
  settled: [thenable: unknown, promise: Promise<unknown>] | undefined;

  add(frame: Frame): void {
    if (this.outermost) this.outermost.outer = frame;
    else this.innermost = frame;
    this.outermost = frame;
  }

  clear(): void {
    this.postponed = this.innermost = this.outermost = undefined;
  }
}
