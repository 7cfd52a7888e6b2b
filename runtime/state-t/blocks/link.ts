import type { Monad } from "../engine/monad.js";
import type { Run } from "../engine/run.js";
import { shortcutOf } from "../engine/shortcut.js";
import type { Body } from "../engine/step.js";

interface Callee {
  readonly f: unknown;
  readonly self: unknown;
  /** Not `base`: V8 would share one inline cache between this read and that of `run.base`. */
  readonly over: Monad;
  readonly body: Body;
  readonly compilableBody: Body | undefined;
}

/**
 * Remembers what `Run.direct` and `Run.bodyOf` gave for the first block, over a synchronous base.
 * No field is written twice, so V8 takes each for a constant. Each link has functions of its own,
 * which tell V8 the link even where a bundler has turned its `const` into a `var`.
 */
export class Link {
  declare private first?: Callee;

  readonly direct = (run: Run, f: unknown, self?: unknown, operation?: string): Body => {
    const { first } = this;
    const isKnown =
      first !== undefined && first.f === f && first.self === self && first.over === run.bareBase;
    return isKnown ? first.body : this.learn(run, f, self).direct(f, self, operation);
  };

  readonly bodyOf = (run: Run, f: unknown, self?: unknown): Body | undefined => {
    const { first } = this;
    const isKnown =
      first !== undefined && first.f === f && first.self === self && first.over === run.bareBase;
    return isKnown ? first.compilableBody : this.learn(run, f, self).bodyOf(f, self);
  };

  private learn(run: Run, f: unknown, self: unknown): Run {
    const over = run.bareBase;
    if (
      this.first === undefined &&
      over !== undefined &&
      shortcutOf(f)?.base.identity === over.identity
    ) {
      this.first = {
        f,
        self,
        over,
        body: run.direct(f, self),
        compilableBody: run.bodyOf(f, self),
      };
    }
    return run;
  }
}
