import type { Monad } from "./monad.js";
import type { Run } from "./run.js";
import type { Body } from "./step.js";

/** Remembers what `Run.direct` and `Run.bodyOf` gave for one callee, over a synchronous base. */
export class Link {
  private f: unknown;
  private self: unknown;
  private base: Monad | undefined;
  private body: Body | undefined;
  private compilableBody: Body | undefined;

  direct(run: Run, f: unknown, self?: unknown): Body {
    if (f !== this.f || self !== this.self || run.base !== this.base) this.update(run, f, self);
    return this.body!;
  }

  bodyOf(run: Run, f: unknown, self?: unknown): Body | undefined {
    if (f !== this.f || self !== this.self || run.base !== this.base) this.update(run, f, self);
    return this.compilableBody;
  }

  private update(run: Run, f: unknown, self: unknown): void {
    this.body = run.direct(f, self);
    this.compilableBody = run.bodyOf(f, self);
    this.f = f;
    this.self = self;
    this.base = run.base;
  }
}
